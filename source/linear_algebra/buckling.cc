#include <alveole/core/errors.h>
#include <alveole/linear_algebra/buckling.h>
#include <alveole/linear_algebra/lanczos.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

/// A load that buckles only at this many times the factor of the reversed load does so by rounding errors.
constexpr double never = 1e6;

/// With K + σG = F Fᴴ, the eigenvalues of −F⁻¹ G F⁻ᴴ are 1 / (λ − σ). On the real and imaginary parts of a complex
/// vector it acts as a real symmetric matrix.
template <class Scalar> struct ShiftedInverse {
  using Vector = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;
  static constexpr int parts = std::is_same_v<Scalar, double> ? 1 : 2;

  const Cholesky<Scalar> &cholesky;
  const LowerTriangle<Scalar> &geometric;

  Eigen::Index size() const { return parts * geometric.rows(); }

  Vector shape(const Eigen::VectorXd &vector) const {
    return cholesky.solve_adjoint_factor(
        Eigen::Map<const Vector>(reinterpret_cast<const Scalar *>(vector.data()), geometric.rows()));
  }

  Eigen::VectorXd operator()(const Eigen::VectorXd &vector) const {
    const Vector force = geometric.template selfadjointView<Eigen::Lower>() * shape(vector);
    const Vector product = cholesky.solve_factor(force);
    return -Eigen::Map<const Eigen::VectorXd>(reinterpret_cast<const double *>(product.data()), size());
  }
};

} // namespace

template <class Scalar>
bool BucklingSolver<Scalar>::is_stable(const Matrix &stiffness, const Matrix &geometric, double factor) {
  return cholesky_.factorize(stiffness + factor * geometric);
}

template <class Scalar>
auto BucklingSolver<Scalar>::lowest_modes(const Matrix &stiffness, const Matrix &geometric, int count)
    -> std::vector<Mode> {
  const auto stable = [&](double factor) { return is_stable(stiffness, geometric, factor); };
  if (!stable(0))
    throw SolutionFailure("the stiffness matrix is singular: the structure is a mechanism");
  const ShiftedInverse<Scalar> inverse{cholesky_, geometric};
  const double radius = inverse.size() > 1 ? spectral_radius(inverse, inverse.size()) : 0;
  if (radius == 0)
    return {};
  count = inverse.parts == 2 ? 1 : std::min(count, static_cast<int>(inverse.size()) - 1);

  // For the shift that was factorised last.
  const auto modes_above = [&](double shift, double shifted_radius, int restarts) {
    std::vector<Mode> modes;
    for (const Eigenpair &pair : largest_eigenpairs(inverse, inverse.size(), count, shifted_radius, restarts))
      if (pair.value * never > radius)
        modes.push_back({shift + 1 / pair.value, inverse.shape(pair.vector)});
    return modes;
  };
  const auto is_lowest = [&](const std::vector<Mode> &modes) {
    return !modes.empty() && stable(modes.front().factor * (1 - 1e-4));
  };
  if (auto modes = modes_above(0, radius, 3 + count); is_lowest(modes))
    return modes;

  // The lowest modes are clustered, or the reversed load buckles far sooner. Bisection finds a shift just below them.
  double below = 1e-3 / radius, above = never / radius;
  if (stable(above))
    return {};
  for (const double width : {1.2, 1.001}) {
    while (above > width * below) {
      const double middle = below * std::sqrt(above / below);
      (stable(middle) ? below : above) = middle;
    }
    const double shift = below / std::sqrt(width);
    if (!stable(shift))
      break;
    if (auto modes = modes_above(shift, spectral_radius(inverse, inverse.size()), 100); is_lowest(modes))
      return modes;
  }
  throw SolutionFailure("the lowest buckling mode was not found: the stiffness matrix is too ill-conditioned");
}

template class BucklingSolver<double>;
template class BucklingSolver<std::complex<double>>;

} // namespace alveole
