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
  loaded_ = stiffness;
  for (Eigen::Index column = 0; column < geometric.cols(); ++column) {
    typename Matrix::InnerIterator sum(loaded_, column);
    for (typename Matrix::InnerIterator term(geometric, column); term; ++term) {
      while (sum && sum.row() < term.row())
        ++sum;
      if (!sum || sum.row() != term.row()) // G reaches beyond the pattern of K
        return cholesky_.factorize(stiffness + factor * geometric);
      sum.valueRef() += factor * term.value();
    }
  }
  return cholesky_.factorize(loaded_);
}

template <class Scalar>
auto BucklingSolver<Scalar>::modes_above(const Matrix &geometric, int count, double radius, double shift,
                                         int restarts) const -> std::vector<Mode> {
  const ShiftedInverse<Scalar> inverse{cholesky_, geometric};
  const double shifted_radius = shift == 0 ? radius : spectral_radius(inverse, inverse.size());
  std::vector<Mode> modes;
  for (const Eigenpair &pair : largest_eigenpairs(inverse, inverse.size(), count, shifted_radius, restarts))
    if (pair.value * never > radius)
      modes.push_back({shift + 1 / pair.value, inverse.shape(pair.vector)});
  return modes;
}

template <class Scalar>
bool BucklingSolver<Scalar>::is_lowest(const Matrix &stiffness, const Matrix &geometric,
                                       const std::vector<Mode> &modes) {
  return !modes.empty() && is_stable(stiffness, geometric, modes.front().factor * (1 - 1e-4));
}

/// For modes that are clustered, or a load whose reverse buckles far sooner: finds a shift just below them.
template <class Scalar>
auto BucklingSolver<Scalar>::modes_by_bisection(const Matrix &stiffness, const Matrix &geometric, int count,
                                                double radius) -> std::vector<Mode> {
  const auto stable = [&](double factor) { return is_stable(stiffness, geometric, factor); };
  double below = 1e-3 / radius, above = never / radius;
  // The radius is estimated from below, so unless the reverse sets it the lowest λ lies a little under its inverse.
  for (const double guess : {0.8 / radius, 0.95 / radius, 0.67 / radius})
    if (guess > below && guess < above)
      (stable(guess) ? below : above) = guess;
  if (above == never / radius && stable(above))
    return {};
  for (const double width : {1.2, 1.001}) {
    while (above > width * below) {
      const double middle = below * std::sqrt(above / below);
      (stable(middle) ? below : above) = middle;
    }
    const double shift = below / std::sqrt(width);
    if (!stable(shift))
      break;
    if (auto modes = modes_above(geometric, count, radius, shift, 100); is_lowest(stiffness, geometric, modes))
      return modes;
  }
  throw SolutionFailure("the lowest buckling mode was not found: the stiffness matrix is too ill-conditioned");
}

template <class Scalar>
auto BucklingSolver<Scalar>::lowest_modes(const Matrix &stiffness, const std::vector<const Matrix *> &loads, int count)
    -> std::vector<std::vector<Mode>> {
  if (!cholesky_.factorize(stiffness))
    throw SolutionFailure("the stiffness matrix is singular: the structure is a mechanism");
  count = ShiftedInverse<Scalar>::parts == 2 ? 1 : std::min(count, static_cast<int>(stiffness.rows()) - 1);
  std::vector<std::vector<Mode>> modes(loads.size());
  std::vector<double> radii(loads.size());
  for (std::size_t i = 0; i < loads.size(); ++i) {
    const ShiftedInverse<Scalar> inverse{cholesky_, *loads[i]};
    radii[i] = inverse.size() > 1 ? spectral_radius(inverse, inverse.size()) : 0;
    if (radii[i] != 0)
      modes[i] = modes_above(*loads[i], count, radii[i], 0, 1 + count);
  }
  for (std::size_t i = 0; i < loads.size(); ++i)
    if (radii[i] != 0 && !is_lowest(stiffness, *loads[i], modes[i]))
      modes[i] = modes_by_bisection(stiffness, *loads[i], count, radii[i]);
  return modes;
}

template <class Scalar>
auto BucklingSolver<Scalar>::lowest_modes(const Matrix &stiffness, const Matrix &geometric, int count)
    -> std::vector<Mode> {
  return lowest_modes(stiffness, std::vector{&geometric}, count).front();
}

template class BucklingSolver<double>;
template class BucklingSolver<std::complex<double>>;

} // namespace alveole
