#include <alveole/core/text.h>
#include <alveole/materials/tensor_algebra.h>

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

namespace alveole {

std::optional<int> component_named(std::string_view name) {
  std::string letters = text::fold(name);
  std::sort(letters.begin(), letters.end());
  const auto found = std::find(component_names.begin(), component_names.end(), letters);
  return found == component_names.end() ? std::nullopt : std::optional<int>(found - component_names.begin());
}

Matrix6 rotation_about_z(double degrees) {
  const double angle = std::fmod(degrees, 360) * M_PI / 180;
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  const double mixed = M_SQRT2 * c * s;
  Matrix6 rotation;
  rotation << c * c, s * s, 0, 0, 0, -mixed, //
      s * s, c * c, 0, 0, 0, mixed,          //
      0, 0, 1, 0, 0, 0,                      //
      0, 0, 0, c, s, 0,                      //
      0, 0, 0, -s, c, 0,                     //
      mixed, -mixed, 0, 0, 0, c * c - s * s;
  return rotation;
}

Matrix6 mandel_stiffness(const Matrix6 &engineering) {
  Matrix6 stiffness;
  for (int i = 0; i < 6; ++i)
    for (int j = 0; j < 6; ++j)
      stiffness(i, j) = mandel_factor(i) * mandel_factor(j) * engineering(i, j);
  return stiffness;
}

Spectrum::Spectrum(const Eigen::MatrixXd &symmetric) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(symmetric);
  values = solver.eigenvalues();
  vectors = solver.eigenvectors();
}

bool Spectrum::is_positive_definite() const { return values.allFinite() && values(0) > 1e-13 * values.maxCoeff(); }

Eigen::MatrixXd Spectrum::power(double exponent) const {
  const Eigen::MatrixXd scaled = vectors * values.array().pow(exponent).matrix().asDiagonal();
  return scaled.lazyProduct(vectors.transpose());
}

} // namespace alveole
