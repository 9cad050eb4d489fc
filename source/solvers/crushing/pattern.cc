#include <alveole/core/memory.h>
#include <alveole/solvers/crushing/pattern.h>

#include <fmt/core.h>

#include <unordered_set>

namespace alveole::crushing {

void Tiling::add_walls_of_cells() {
  std::unordered_set<std::uint64_t> known;
  for (const Cell &cell : cells)
    for (std::size_t i = 0; i < cell.corners.size(); ++i) {
      const auto [first, second] = std::minmax(cell.corners[i], cell.corners[(i + 1) % cell.corners.size()]);
      if (first != second && known.insert(std::uint64_t{first} << 32U | second).second)
        walls.push_back({first, second, wall_thickness});
    }
}

Parameter<double> declare_wall_thickness(const Section &section) {
  return section.number("Wall thickness", no_default, Range::closed(1e-12, 1e12), "length", "That of a single wall.");
}

Tiling CellsInput::empty_tiling() const {
  require_memory_for(3.0 * *rows * *columns, section);
  Tiling tiling;
  tiling.wall_length = *wall_length;
  tiling.wall_thickness = *wall_thickness;
  return tiling;
}

void GridTiler::add_cell(int row, int column, const std::vector<Corner> &corners) {
  Tiling::Cell cell{row + 1, column + 1, {}};
  for (const Corner &corner : corners) {
    const auto [joint, is_new] = joints_.emplace(corner, static_cast<Index>(tiling_.joints.size()));
    if (is_new)
      tiling_.joints.push_back({corner[0] * unit_.x, corner[1] * unit_.y});
    cell.corners.push_back(joint->second);
  }
  tiling_.cells.push_back(std::move(cell));
}

Tiling GridTiler::finish() {
  tiling_.add_walls_of_cells();
  return std::move(tiling_);
}

void require_memory_for(double elements, const Section &section) {
  constexpr double bytes_per_element = 2000; // with its particles, contacts and a checkpoint's copy
  constexpr double most_elements = 3e7;      // a list of neighbours has 32-bit indices
  const double memory = machine_memory();
  const double limit = std::min(most_elements, memory / bytes_per_element);
  if (elements > limit)
    throw section.error(fmt::format("{:.3g} elements are more than the {:.3g} that fit into memory", elements, limit),
                        "Use fewer Rows, Columns or Elements per wall.");
}

} // namespace alveole::crushing
