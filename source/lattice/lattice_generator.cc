#include <alveole/lattice/lattice_generator.h>

namespace alveole {

PeriodicLattice mirrored_lattice(const std::vector<std::array<Eigen::Vector3d, 2>> &struts,
                                 const Eigen::Vector3d &half_sides) {
  Network network;
  for (const Shift &octant : cells_of_block({2, 2, 2})) {
    const Eigen::Vector3d signs = 1 - 2 * octant.cast<double>().array();
    for (const auto &[from, to] : struts)
      network.add_strut(signs.cwiseProduct(from), signs.cwiseProduct(to));
  }
  return fold_into_cell(network, {(2 * half_sides).asDiagonal(), 3}, 1e-10 * half_sides.minCoeff());
}

} // namespace alveole
