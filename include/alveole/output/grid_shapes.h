#pragma once

#include <alveole/output/grid.h>

namespace alveole {

std::size_t points_per_cell(Grid::Shape shape);

inline std::size_t cell_count(const Grid &grid) { return grid.connectivity.size() / points_per_cell(grid.shape); }

/// Throws std::logic_error if the parts of `grid` do not fit each other, which is its solver's fault.
void check_sizes(const Grid &grid);

} // namespace alveole
