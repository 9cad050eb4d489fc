#pragma once

#include <alveole/mesh/coarse_mesh.h>

#include <functional>
#include <vector>

namespace alveole {

/// A plane patch of cells: the image of a grid, whose lines lie at `first` and `second`, under a right-handed map.
struct Block {
  std::vector<double> first;
  std::vector<double> second;
  std::function<Point(double, double)> map = [](double x, double y) { return Point{x, y, 0}; };
};

/// Joins blocks whose vertices coincide. With `layers`, the grid lines along z, the mesh is three-dimensional.
CoarseMesh mesh_of_blocks(const std::vector<Block> &blocks, const std::vector<double> &layers);

std::vector<double> even_lines(double from, double to, int cells);

/// Lines from `from` to `to`, in rising order, between which the cells grow away from `from` by at most `growth` each,
/// starting near `first_size`.
std::vector<double> graded_lines(double from, double to, double first_size, double growth);

} // namespace alveole
