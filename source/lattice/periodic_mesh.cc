#include <alveole/lattice/periodic_mesh.h>

namespace alveole {

std::vector<Shift> cells_of_block(const Shift &counts) {
  std::vector<Shift> cells;
  for (int k = 0; k < counts[2]; ++k)
    for (int j = 0; j < counts[1]; ++j)
      for (int i = 0; i < counts[0]; ++i)
        cells.emplace_back(i, j, k);
  return cells;
}

PeriodicMesh supercell(const PeriodicMesh &mesh, const Shift &counts) {
  PeriodicMesh block{
      {mesh.periodicity.vectors * counts.cast<double>().asDiagonal(), mesh.periodicity.directions}, {}, {}};
  for (const Shift &cell : cells_of_block(counts)) {
    for (const Eigen::Vector3d &node : mesh.nodes)
      block.nodes.emplace_back(node + mesh.periodicity.translation(cell));
    for (std::vector<NodeImage> element : mesh.elements) {
      for (NodeImage &image : element) {
        std::size_t copy = 0;
        for (int d = 2; d >= 0; --d) {
          const int reached = cell[d] + image.shift[d];
          const int inside = (reached % counts[d] + counts[d]) % counts[d];
          image.shift[d] = (reached - inside) / counts[d];
          copy = copy * counts[d] + inside;
        }
        image.node += copy * mesh.nodes.size();
      }
      block.elements.push_back(std::move(element));
    }
  }
  return block;
}

} // namespace alveole
