#pragma once

#include <alveole/core/communicator.h>
#include <alveole/output/grid.h>

/// Steps that bring the ranks' shares of a frame down to what a page can draw. All that take a communicator are
/// collective, and need shares of one shape and with the same fields.
namespace alveole::report {

/// A grid without points and cells, with the shape and the fields of `grid`.
Grid layout_of(const Grid &grid);

/// The box around the points of all ranks.
struct Box {
  Box(const Grid &share, const Communicator &communicator);

  /// The position in a cube around the box, each coordinate in [0, 1).
  std::array<double, 3> relative(const std::array<double, 3> &point) const;

  std::array<double, 3> lower{};
  double size = 0; ///< of the longest side
};

/// The faces of hexahedra that no other cell, on any rank, has too.
Grid skin(const Grid &share, const Communicator &communicator);

/// Four-point quadrilaterals from nine-point ones.
Grid corners(const Grid &share);

/// All shares as one grid, on the root.
Grid gathered(const Grid &share, const Communicator &communicator);

/// Lines or triangles between at most `points` clusters of points, on the root. Each cluster holds about as many of
/// the mesh's points, so a graded mesh stays graded. The clusters do not depend on the partition.
Grid clustered(const Grid &share, std::size_t points, const Communicator &communicator);

} // namespace alveole::report
