#pragma once

#include <alveole/linear_algebra/distributed/grid_level.h>
#include <alveole/mesh/local_mesh.h>

#include <optional>

namespace alveole {

/// This rank's cells on one level of multigrid. The nodes of a level are some of those of the finer one, with the same
/// owners, so its fields are fields of the finer level too. All functions are collective.
struct LevelMesh {
  struct Cell {
    CellKey key;
    std::array<Point, 8> corners;
    std::vector<Combination> nodes; ///< as reference_cell::nodes; only a hanging node has several terms
  };

  explicit LevelMesh(const LocalMesh &mesh);

  /// Merges each complete family of cells into its parent. Returns nothing if there is none.
  std::optional<std::vector<Combination>> merge_families();

  /// Keeps the cells' corners only. No coarser level can follow.
  std::vector<Combination> make_linear();

  /// The index in Cell::nodes of the node at `halves` half cells from a corner, towards the centre, along the
  /// directions whose bits are set.
  int node_near(int corner, int halves) const;

  int dim;
  NodePartition partition;
  std::vector<Cell> cells;

private:
  /// Each rule gives a node in terms of others. Numbers the rest anew, and returns each owned node in terms of them.
  std::vector<Combination> eliminate(NodePartition::Mail rules);

  std::vector<bool> hanging_; ///< by owned node; only the finest level numbers them
};

/// For the smoother: the nodes strictly inside the cells around a vertex, or around a line of vertices where the cells
/// are thin along that line. The patches do not depend on the partition. Collective.
std::vector<Nodes> vertex_patches(const LevelMesh &mesh);

/// See GridLevels.
std::vector<GridLevel> grid_levels(const LocalMesh &mesh, double coarsest_nodes);

} // namespace alveole
