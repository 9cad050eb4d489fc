#include <alveole/mesh/blocks.h>
#include <alveole/mesh/mesh_source.h>

#include <cmath>

namespace alveole {
namespace {

class Box : public MeshSource {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Box");
    Parameter<std::vector<double>> size =
        section.numbers("Size", no_default, 0, Range::positive(), "length", "Along x, y and, in three dimensions, z.");
    Parameter<std::vector<double>> cells = section.numbers("Cells", std::vector<double>{4, 4, 4}, 0, Range::at_least(1),
                                                           "", "Whole numbers, along the same directions.");
    Parameter<double> orientation = section.number("Orientation", 0.0, Range::any(), "degrees",
                                                   "Turns the box about z. Its sides keep their names.");
  };

  Box(const Input &input, int dim, Log &) : angle_(*input.orientation * M_PI / 180) {
    for (const auto *list : {&input.size, &input.cells})
      if ((*list)->size() < static_cast<std::size_t>(dim) || (*list)->size() > 3)
        throw list->error("the list does not fit the hypothesis", "Give " + std::to_string(dim) + " numbers.");
    double total = 1;
    for (int axis = 0; axis < dim; ++axis) {
      const double cells = (*input.cells)[axis];
      total *= cells;
      if (cells != std::floor(cells) || total > 1e6)
        throw input.cells.error("these are no counts of coarse cells",
                                "Give whole numbers, a million in all at most, and go on with Mesh/Refinements.");
      lines_[axis] = even_lines(0, (*input.size)[axis], static_cast<int>(cells));
    }
  }

  CoarseMesh mesh() const override {
    CoarseMesh upright = mesh_of_blocks({{lines_[0], lines_[1]}}, lines_[2]);
    upright.name_sides();
    const auto turn = [c = std::cos(angle_), s = std::sin(angle_)](double x, double y) {
      return Point{c * x - s * y, s * x + c * y, 0};
    };
    CoarseMesh turned = mesh_of_blocks({{lines_[0], lines_[1], turn}}, lines_[2]);
    turned.boundaries = upright.boundaries;
    return turned;
  }

private:
  double angle_;
  std::array<std::vector<double>, 3> lines_;
};

const bool registered = MeshSources::add<Box>(
    "box", "A rectangle or a brick with a corner at the origin; boundaries left, right, bottom, top, back, front.");

} // namespace
} // namespace alveole
