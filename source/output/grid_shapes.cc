#include <alveole/output/grid_shapes.h>

#include <algorithm>
#include <stdexcept>

namespace alveole {

std::size_t points_per_cell(Grid::Shape shape) {
  constexpr std::array<std::size_t, 5> counts = {2, 3, 4, 9, 27};
  return counts.at(static_cast<std::size_t>(shape));
}

void check_sizes(const Grid &grid) {
  const auto require = [](bool holds, const std::string &part) {
    if (!holds)
      throw std::logic_error("a frame's " + part + " does not fit its points and cells");
  };
  require(grid.connectivity.size() % points_per_cell(grid.shape) == 0 &&
              std::all_of(grid.connectivity.begin(), grid.connectivity.end(),
                          [&](std::uint32_t point) { return point < grid.points.size(); }),
          "connectivity");
  require(grid.displacement.empty() || grid.displacement.size() == grid.points.size(), "displacement");
  for (const Grid::Field &field : grid.point_fields)
    require(field.values.size() == grid.points.size(), "field " + field.quantity.name);
  for (const Grid::Field &field : grid.cell_fields)
    require(field.values.size() == cell_count(grid), "field " + field.quantity.name);
}

} // namespace alveole
