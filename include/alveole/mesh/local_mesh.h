#pragma once

#include <alveole/linear_algebra/distributed/node_layout.h>
#include <alveole/mesh/reference_cell.h>

#include <cstdint>
#include <memory>
#include <tuple>
#include <vector>

namespace alveole {

/// Names a cell whatever the number of ranks.
struct CellKey {
  std::uint32_t coarse_cell = 0;
  std::uint32_t level = 0;
  std::array<std::uint32_t, 3> position{}; ///< among the 2^level cells along each direction

  CellKey parent() const { return {coarse_cell, level - 1, {position[0] / 2, position[1] / 2, position[2] / 2}}; }
  bool operator<(const CellKey &other) const {
    return std::tie(coarse_cell, level, position) < std::tie(other.coarse_cell, other.level, other.position);
  }
};

/// The quadratic cells that one rank owns, with their nodes and the masters of their hanging nodes.
struct LocalMesh {
  struct Cell {
    CellKey key;
    int region = 0;
  };
  struct Face {
    std::uint32_t cell;
    int face;
  };

  int dim = 2;
  std::unique_ptr<NodeLayout> layout;
  std::vector<Point> positions;
  std::vector<Cell> cells;
  std::vector<std::uint32_t> cell_nodes;     ///< cell by cell, in the order of reference_cell::nodes
  std::vector<Constraint> hanging_nodes;     ///< in terms of nodes that do not hang
  std::vector<std::vector<Face>> boundaries; ///< as in the coarse mesh

  int nodes_per_cell() const { return reference_cell::power(3, dim); }
  const std::uint32_t *nodes_of(std::size_t cell) const { return &cell_nodes[cell * nodes_per_cell()]; }

  /// The sum of a cell's node positions with one weight each: a position, or a tangent for derivative weights.
  Point combine(std::size_t cell, const std::vector<double> &weights) const;

  /// The longest distance between the centres of opposite faces.
  double size_of(std::size_t cell) const;

  /// Gives each hanging node the values that its masters imply.
  void interpolate_hanging(NodalValues &values, int width) const;

  /// The transpose of that, for forces. Afterwards every rank has the complete sums. Collective.
  void condense_hanging(NodalValues &forces, int width) const;
};

} // namespace alveole
