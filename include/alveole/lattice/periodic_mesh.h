#pragma once

#include <alveole/lattice/point_search.h>

namespace alveole {

/// The elements of one cell, each of them once. An element that leaves the cell ends at images of the cell's nodes.
struct PeriodicMesh {
  Periodicity periodicity;
  std::vector<Eigen::Vector3d> nodes;
  std::vector<std::vector<NodeImage>> elements;

  Eigen::Vector3d position(const NodeImage &image) const {
    return nodes[image.node] + periodicity.translation(image.shift);
  }
};

/// The shifts of the cells in a block of `counts` cells, with the first direction running fastest.
std::vector<Shift> cells_of_block(const Shift &counts);

/// A block of cells as one cell. Nodes and elements come copy by copy, in the order of cells_of_block(), so element e
/// is a copy of element e % mesh.elements.size(). A direction that is not periodic has the count 1.
PeriodicMesh supercell(const PeriodicMesh &mesh, const Shift &counts);

} // namespace alveole
