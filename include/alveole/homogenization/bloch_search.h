#pragma once

#include <alveole/core/communicator.h>
#include <alveole/homogenization/cell_buckling.h>

namespace alveole {

/// The lowest mode over all wave vectors; none if the load does not buckle the structure. It tries a grid with
/// `divisions` steps from 0 to ½ in each direction, and very long waves, then descends from the best of them.
/// The ranks share the wave vectors, and all get the result.
std::optional<CellMode> search_bloch_waves(CellBuckling &buckling, int divisions, const Communicator &communicator);

/// The lowest factor of each wave vector, or infinity. The ranks share them, and all get the result.
std::vector<double> bloch_factors(CellBuckling &buckling, const std::vector<Eigen::Vector3d> &wave_vectors,
                                  const Communicator &communicator);

} // namespace alveole
