#include <alveole/studies/uncertainty.h>

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace alveole {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

Uncertainty uncertainty_of(const Fit &fit) {
  const auto count = static_cast<Index>(fit.point.size());
  const VectorXd residuals = VectorXd::Map(fit.residuals.data(), static_cast<Index>(fit.residuals.size()));
  MatrixXd directions(residuals.size(), count);
  VectorXd effects(count);
  for (Index j = 0; j < count; ++j) {
    const auto derivative = VectorXd::Map(fit.derivatives[j].data(), residuals.size());
    effects[j] = derivative.norm();
    directions.col(j) = derivative.normalized();
  }
  // The ridge keeps the inverse finite; an entry near its reciprocal marks a direction that the data do not fix.
  constexpr double ridge = 1e-12;
  MatrixXd normal = directions.transpose().lazyProduct(directions);
  normal.diagonal().array() += ridge;
  const auto factors = normal.ldlt();
  MatrixXd inverse(count, count);
  for (Index j = 0; j < count; ++j)
    inverse.col(j) = factors.solve(VectorXd(VectorXd::Unit(count, j)));

  // Where the scatter is uneven, the usual formula can be far too hopeful. With enough points, the larger of it and
  // MacKinnon and White's HC3 estimate is taken.
  const Index spare = residuals.size() - count;
  VectorXd variances = inverse.diagonal() * (spare > 0 ? residuals.squaredNorm() / static_cast<double>(spare) : NAN);
  const MatrixXd influence = directions.lazyProduct(inverse);
  VectorXd robust = VectorXd::Zero(count);
  for (Index i = 0; i < residuals.size() && spare >= 4 * count; ++i) {
    const double leverage = std::min(influence.row(i).dot(directions.row(i)), 0.9);
    robust += (influence.row(i).transpose() * (residuals[i] / (1 - leverage))).cwiseAbs2();
  }

  Uncertainty result;
  for (Index j = 0; j < count; ++j) {
    const bool is_fixed = inverse(j, j) < 1e-3 / ridge;
    result.standard_errors.push_back(is_fixed ? std::sqrt(std::max(variances[j], robust[j])) / effects[j] : INFINITY);
    auto &row = result.correlations.emplace_back();
    for (Index k = 0; k < count; ++k)
      row.push_back(effects[j] * effects[k] > 0 ? inverse(j, k) / std::sqrt(inverse(j, j) * inverse(k, k)) : NAN);
  }
  return result;
}

} // namespace alveole
