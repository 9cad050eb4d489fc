#pragma once

#include <alveole/solvers/honeycomb/core.h>

#include <vector>

namespace alveole::honeycomb {

/// The elements along one side of a wall, from its start.
using Partition = std::vector<ShellElement::Side>;

/// How the walls are cut into elements. All walls share the cuts along the height.
struct WallMesh {
  /// Elements of high degree, about one for each buckle, and between skins narrow ones along all edges: the skins
  /// distort the angles that the junctions keep, which makes the corners singular. Each refinement halves them all.
  static WallMesh accurate(const Core &core, int refinements);

  /// For searches that solve hundreds of times, and need buckling stresses to a few per cent.
  static WallMesh coarse(const Core &core);

  /// Of one box, without building it.
  static double estimated_unknowns(const Core &core, int refinements);

  Partition across_single;
  Partition across_double;
  Partition along;
};

/// The positions of all nodes of a partition, with both ends.
std::vector<double> node_positions(const Partition &partition);

/// The length over which the walls' buckles change sign along z.
double buckle_length(const Core &core);

} // namespace alveole::honeycomb
