#pragma once

#include <alveole/materials/tensors.h>

namespace alveole::micromorphic {

template <int dim> using Tensor = Eigen::Matrix<double, dim, dim, Eigen::RowMajor>;

/// A Gauss point in one cell.
template <int dim> struct Station {
  Tensor<dim> inverse = Tensor<dim>::Zero(); ///< ∂ξj/∂xm in row m, which turns slopes into a gradient
  double volume = 0;
};

/// Of the component ij in a Vector6.
constexpr int entry_of(int i, int j) { return i == j ? i : 6 - i - j; }

/// The component ij over its entry.
constexpr double per_entry(int i, int j) { return 1 / mandel_factor(entry_of(i, j)); }

template <int dim> Vector6 strain_of(const Tensor<dim> &gradient) {
  Vector6 strain = Vector6::Zero();
  for (int i = 0; i < dim; ++i)
    for (int j = i; j < dim; ++j)
      strain[entry_of(i, j)] = mandel_factor(entry_of(i, j)) * (gradient(i, j) + gradient(j, i)) / 2;
  return strain;
}

template <int dim> Tensor<dim> tensor_of(const Vector6 &stress) {
  Tensor<dim> tensor;
  for (int i = 0; i < dim; ++i)
    for (int j = 0; j < dim; ++j)
      tensor(i, j) = stress[entry_of(i, j)] * per_entry(i, j);
  return tensor;
}

} // namespace alveole::micromorphic
