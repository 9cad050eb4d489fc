#pragma once

#include <alveole/linear_algebra/distributed/node_partition.h>

namespace alveole {

/// A sum of weight times global node.
using Combination = std::vector<std::pair<std::uint32_t, double>>;

void append(const Combination &combination, NodePartition::Message &message);

/// Reads what append() wrote, and moves past it.
Combination read_combination(const double *&place);

/// What the owners of `nodes` have for them in their `table`, which has an entry for each owned node. Collective.
std::vector<Combination> ask_combinations(const NodePartition &partition, const Nodes &nodes,
                                          const std::vector<Combination> &table);

/// What multigrid needs to know of one mesh on the way to the next coarser one.
struct GridLevel {
  std::vector<Nodes> patches;             ///< this rank's; each in an order that gives a narrow band
  std::vector<Combination> interpolation; ///< for each owned node, from the coarser mesh
  NodePartition coarser;
};

/// At least one level, the finest first, and as many as it takes to come down to about `coarsest_nodes`. Collective.
using GridLevels = std::function<std::vector<GridLevel>(double coarsest_nodes)>;

} // namespace alveole
