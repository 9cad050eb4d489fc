#pragma once

#include <alveole/core/aligned.h>
#include <alveole/mesh/reference_cell.h>
#include <alveole/solvers/micromorphic/element_kernels.h>
#include <alveole/solvers/micromorphic/element_tensors.h>

namespace alveole::micromorphic {

/// K(a i, b k) = ∫ ∂Na/∂xm C(i m, k n) ∂Nb/∂xn over a quadratic cell. Each lane of the kernel takes one pair i ≤ k.
template <int dim> class TangentIntegral {
public:
  TangentIntegral();

  /// Both arrays have an entry for each point of reference_cell::gauss3.
  void operator()(const Station<dim> *stations, const Matrix6 *tangents, Eigen::MatrixXd &matrix);

private:
  static constexpr int nodes = reference_cell::power(3, dim);

  /// Stores the tangent against the slopes along the reference directions.
  void pull_back(const Station<dim> &station, const Matrix6 &tangent, int point);

  ElementKernels kernels_ = ElementKernels::choose();
  ElementKernels::Products products_;
  std::array<std::size_t, nodes> spread_; ///< each node's place among the kernel's pairs, with the other node at 0
  Aligned<double> moduli_, scratch_;
};

extern template class TangentIntegral<2>;
extern template class TangentIntegral<3>;

} // namespace alveole::micromorphic
