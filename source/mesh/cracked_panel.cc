#include <alveole/mesh/mesh_source.h>
#include <alveole/mesh/plate_layers.h>

#include <algorithm>

namespace alveole {
namespace {

class CrackedPanel : public MeshSource {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Cracked panel");
    Parameter<double> half_width = section.number("Half width", no_default, Range::positive(), "length", "Along x.");
    Parameter<double> half_height = section.number("Half height", no_default, Range::positive(), "length", "Along y.");
    Parameter<double> half_crack_length = section.number("Half crack length", no_default, Range::positive(), "length",
                                                         "The crack runs along y = 0, from x = 0 to here.");
    Parameter<double> tip_size = section.number(
        "Cell size", no_default, Range::positive(), "length",
        "Of the coarse cells at the tip. By default a fifth of the shortest of crack, ligament and half height.");
    PlateLayers plate{section};
  };

  CrackedPanel(const Input &input, int dim, Log &)
      : width_(*input.half_width), height_(*input.half_height), tip_(*input.half_crack_length),
        size_(input.tip_size.value_or(std::min({tip_, width_ - tip_, height_}) / 5)), layers_(input.plate.lines(dim)) {
    if (tip_ >= width_)
      throw input.half_crack_length.error("the crack leaves no ligament", "Keep it below the half width.");
    if (size_ < 1e-7 * std::max(width_, height_))
      throw input.section.error("the cells at the tip are too small for the panel",
                                "Keep them above a ten-millionth of the half width and the half height.");
  }

  CoarseMesh mesh() const override {
    // The band runs along the ligament, so the cells stay even there unless that takes too many.
    constexpr double most_even_cells = 60;
    std::vector<double> columns = graded_lines(tip_, 0, size_, 1.3);
    const std::vector<double> ligament =
        graded_lines(tip_, width_, size_, width_ - tip_ > most_even_cells * size_ ? 1.08 : 1);
    columns.insert(columns.end(), ligament.begin() + 1, ligament.end());

    CoarseMesh mesh = mesh_of_blocks({{columns, graded_lines(0, height_, size_, 1.5)}}, layers_);
    const std::vector<CoarseMesh::Face> faces = mesh.outer_faces();
    mesh.name_boundary("crack", faces, [&](const Point &point) { return point[1] == 0 && point[0] <= tip_; });
    mesh.name_boundary("ligament", faces, [&](const Point &point) { return point[1] == 0 && point[0] >= tip_; });
    return mesh;
  }

private:
  double width_;
  double height_;
  double tip_;
  double size_;
  std::vector<double> layers_;
};

const bool registered = MeshSources::add<CrackedPanel>(
    "cracked panel",
    "The quarter x, y >= 0 of a panel with a central crack; boundaries left, crack, ligament, right, top.");

} // namespace
} // namespace alveole
