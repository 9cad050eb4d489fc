#include <alveole/homogenization/periodic_matrix.h>

namespace alveole {

PeriodicMatrix::PeriodicMatrix(const PeriodicMesh &mesh, const Unknowns &unknowns, const ElementMatrices &matrices,
                               Zeros zeros)
    : periodic_(unknowns.size(), unknowns.size()) {
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t e = 0; e < mesh.elements.size(); ++e) {
    const std::vector<NodeImage> &element = mesh.elements[e];
    const std::vector<int> numbers = unknowns.of(element);
    const Eigen::MatrixXd matrix = matrices(e);
    for (int j = 0; j < matrix.cols(); ++j)
      for (int i = 0; i < matrix.rows(); ++i) {
        if (numbers[j] < 0 || numbers[i] < numbers[j] || (zeros == Zeros::dropped && matrix(i, j) == 0))
          continue;
        entries.emplace_back(numbers[i], numbers[j], matrix(i, j));
        if (const Shift shift = element[j / 6].shift - element[i / 6].shift; !shift.isZero())
          couplings_.push_back({numbers[i], numbers[j], shift, matrix(i, j)});
      }
  }
  periodic_.setFromTriplets(entries.begin(), entries.end());
}

LowerTriangle<std::complex<double>> PeriodicMatrix::bloch(const Eigen::Vector3d &wave_vector) const {
  LowerTriangle<std::complex<double>> matrix = periodic_.cast<std::complex<double>>();
  Shift shift = Shift::Zero();
  std::complex<double> change = 0;
  for (const Coupling &coupling : couplings_) {
    if (coupling.shift != shift) {
      shift = coupling.shift;
      change = bloch_phase(wave_vector, shift) - 1.0;
    }
    // On the diagonal the imaginary parts of opposite shifts cancel.
    matrix.coeffRef(coupling.row, coupling.column) +=
        coupling.value * (coupling.row == coupling.column ? change.real() : change);
  }
  return matrix;
}

} // namespace alveole
