#pragma once

#include <alveole/homogenization/cell_model.h>
#include <alveole/linear_algebra/cholesky.h>

namespace alveole {

/// An assembled matrix that remembers which of its entries couple the cell with which neighbour.
class PeriodicMatrix {
public:
  /// Whole blocks suit a factorisation, and few entries suit products.
  enum class Zeros { kept, dropped };

  PeriodicMatrix(const PeriodicMesh &mesh, const Unknowns &unknowns, const ElementMatrices &matrices,
                 Zeros zeros = Zeros::kept);

  /// For motions that are the same in every cell.
  const LowerTriangle<double> &periodic() const { return periodic_; }

  /// For motions that take the factor exp(2πi k·n) in the cell with the shift n.
  LowerTriangle<std::complex<double>> bloch(const Eigen::Vector3d &wave_vector) const;

private:
  struct Coupling {
    int row, column;
    Shift shift;
    double value;
  };

  LowerTriangle<double> periodic_;
  std::vector<Coupling> couplings_;
};

/// exp(2πi k·n)
inline std::complex<double> bloch_phase(const Eigen::Vector3d &wave_vector, const Shift &shift) {
  return std::polar(1.0, 2 * M_PI * wave_vector.dot(shift.cast<double>()));
}

} // namespace alveole
