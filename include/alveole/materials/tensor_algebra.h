#pragma once

#include <alveole/materials/tensors.h>

#include <optional>
#include <string_view>

namespace alveole {

/// The entry that a user calls "xz" or "ZX".
std::optional<int> component_named(std::string_view name);

/// Takes a Vector6 from axes that are turned by `degrees` about z to the global axes. Its transpose is its inverse.
Matrix6 rotation_about_z(double degrees);

/// A stiffness in Mandel's notation, from one that acts on engineering shear strains.
Matrix6 mandel_stiffness(const Matrix6 &engineering);

/// The eigenvalues of a small symmetric matrix in rising order, with orthonormal eigenvectors as columns.
struct Spectrum {
  explicit Spectrum(const Eigen::MatrixXd &symmetric);

  /// By a margin that rounding cannot cross.
  bool is_positive_definite() const;

  /// The matrix to a power, which needs positive eigenvalues.
  Eigen::MatrixXd power(double exponent) const;

  Eigen::VectorXd values;
  Eigen::MatrixXd vectors;
};

} // namespace alveole
