#include <alveole/mesh/mesh_source.h>
#include <alveole/mesh/plate_layers.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

class PlateWithHole : public MeshSource {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Plate with hole");
    Parameter<double> half_width = section.number("Half width", no_default, Range::positive(), "length", "Along x.");
    Parameter<double> half_height = section.number("Half height", no_default, Range::positive(), "length", "Along y.");
    Parameter<double> radius = section.number("Radius", no_default, Range::positive(), "length",
                                              "Of the hole, which is centred at the origin.");
    PlateLayers plate{section};
  };

  PlateWithHole(const Input &input, int dim, Log &)
      : width_(*input.half_width), height_(*input.half_height), radius_(*input.radius),
        layers_(input.plate.lines(dim)) {
    if (radius_ > 0.999 * std::min(width_, height_))
      throw input.radius.error("the hole does not fit in the plate",
                               "Keep it below the half width and the half height.");
    if (radius_ < 1e-6 * std::max(width_, height_))
      throw input.radius.error("the hole is under a millionth of the plate", "Model a smaller part of the plate.");
  }

  CoarseMesh mesh() const override {
    // Rings of cells fill a nearly square part around the hole, and rows of cells the rest of a long plate.
    const double side = std::min(width_, height_);
    const double x = width_ > 1.5 * side ? side : width_;
    const double y = height_ > 1.5 * side ? side : height_;
    std::vector<Block> blocks = {rings(
                                     [=](double share) {
                                       return Point{x, y * share, 0};
                                     },
                                     0),
                                 rings(
                                     [=](double share) {
                                       return Point{x * (1 - share), y, 0};
                                     },
                                     M_PI / 4)};
    if (x < width_)
      blocks.push_back({graded_lines(x, width_, side / 5, 1.3), even_lines(0, y, cells_per_octant)});
    if (y < height_)
      blocks.push_back({even_lines(0, x, cells_per_octant), graded_lines(y, height_, side / 5, 1.3)});

    CoarseMesh mesh = mesh_of_blocks(blocks, layers_);
    mesh.name_boundary("hole", mesh.outer_faces(),
                       [&](const Point &point) { return std::hypot(point[0], point[1]) < (1 + 1e-9) * radius_; });
    return mesh;
  }

private:
  static constexpr int cells_per_octant = 8;

  /// From an eighth of the circle to a straight edge. Radii grow geometrically, and still more slowly near the hole,
  /// where plastic strain and microdeformation have their boundary layers.
  Block rings(const std::function<Point(double)> &edge, double first_angle) const {
    const double growth = std::log(std::min(width_, height_) / radius_);
    std::vector<double> circles = graded_lines(0, 1, std::min(0.025 / growth, 0.08), 1.35);
    for (std::size_t i = 1; i < circles.size(); ++i)
      if (const double step = circles[i] - circles[i - 1]; step * growth > 0.35 || step > 0.25) {
        circles.resize(i);
        const auto cells = static_cast<int>(std::ceil((1 - circles.back()) * std::max(growth / 0.35, 4.0)));
        const auto rest = even_lines(circles.back(), 1.0, cells);
        circles.insert(circles.end(), rest.begin() + 1, rest.end());
        break;
      }
    return {circles, even_lines(0, 1, cells_per_octant), [=, radius = radius_](double outward, double around) {
              const double angle = first_angle + around * M_PI / 4;
              const Point inner{angle < M_PI / 2 ? radius * std::cos(angle) : 0, radius * std::sin(angle), 0};
              const Point outer = edge(around);
              const double stretch = std::log(std::hypot(outer[0], outer[1]) / radius);
              const double share = std::expm1(outward * stretch) / std::expm1(stretch);
              return Point{(1 - share) * inner[0] + share * outer[0], (1 - share) * inner[1] + share * outer[1], 0};
            }};
  }

  double width_;
  double height_;
  double radius_;
  std::vector<double> layers_;
};

const bool registered = MeshSources::add<PlateWithHole>(
    "plate with hole",
    "The quarter x, y >= 0 of a plate with a round hole; boundaries left, bottom, right, top, hole.");

} // namespace
} // namespace alveole
