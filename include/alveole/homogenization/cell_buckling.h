#pragma once

#include <alveole/homogenization/cell_model.h>

#include <complex>
#include <memory>
#include <optional>

namespace alveole {

/// A buckling mode of the infinite structure.
struct CellMode {
  double factor = 0;                                     ///< on the reference load
  Eigen::Vector3d wave_vector = Eigen::Vector3d::Zero(); ///< in waves per cell along each lattice vector
  std::vector<std::complex<double>> amplitudes = {};     ///< six for each node; the largest displacement is 1

  /// The displacements and rotations of an element's nodes, in the cell with that shift.
  Eigen::VectorXd element_motion(const std::vector<NodeImage> &element, const Shift &cell = Shift::Zero()) const;
};

/// For each load's G, the lowest modes that are the same in every cell; none if that load does not buckle it.
std::vector<std::vector<CellMode>> periodic_modes(const CellModel &model, const std::vector<ElementMatrices> &loads,
                                                  int count);

/// Linear buckling of a cell under one reference load: (K + λ G) φ = 0 with H = 0. Nothing here communicates.
class CellBuckling {
public:
  /// `geometric` gives G for the reference load, positive in tension.
  CellBuckling(const CellModel &model, const ElementMatrices &geometric);
  ~CellBuckling();

  int directions() const;

  /// The lowest modes that are the same in every cell; none if the load does not buckle it.
  std::vector<CellMode> periodic_modes(int count = 1);

  /// The lowest mode with this wave vector, if it has a factor below `limit`. Finding that it has not is cheap.
  std::optional<CellMode> lowest_mode(const Eigen::Vector3d &wave_vector, std::optional<double> limit = std::nullopt);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace alveole
