#pragma once

#include <alveole/lattice/network.h>
#include <alveole/lattice/periodic_mesh.h>

namespace alveole {

/// The struts of one cell, each from joint to joint and counted once.
struct PeriodicLattice {
  PeriodicMesh mesh;                        ///< its elements have two nodes
  std::vector<std::optional<double>> sizes; ///< of each strut, if it has its own
  std::vector<std::size_t> sources;         ///< for each strut, one of the network's that is part of it
  Eigen::Vector3d corner;                   ///< of the cell as it is drawn

  Eigen::Vector3d chord(std::size_t strut) const {
    return mesh.position(mesh.elements[strut][1]) - mesh.position(mesh.elements[strut][0]);
  }
};

/// Makes one joint of periodic partners, and one strut of periodic copies, such as those on opposite faces of the cell.
/// Pieces of one size in a straight line, as a mesher or the cell's faces cut them, become one strut again.
/// Struts shorter than `tolerance` shrink to a joint.
PeriodicLattice fold_into_cell(const Network &network, const Periodicity &periodicity, double tolerance);

/// As fold_into_cell(), for a user's network with merged joints. A joint without its periodic partner, a loose or
/// overlapping strut and a mechanism are InputErrors.
PeriodicLattice checked_lattice(const Network &network, const Periodicity &periodicity, double tolerance);

} // namespace alveole
