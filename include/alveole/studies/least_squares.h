#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace alveole {

using Point = std::vector<double>;
using Residuals = std::vector<double>;

/// A bounded least-squares problem whose evaluations are dear, and may fail.
struct LeastSquares {
  Point start;
  Point lower;
  Point upper;

  /// The residuals at several points at once, so that they can be computed side by side; nothing where that fails.
  /// It must succeed at the start, or throw.
  std::function<std::vector<std::optional<Residuals>>(const std::vector<Point> &)> evaluate;

  double difference_step = 1e-3; ///< relative
  double tolerance = 1e-5;       ///< of a relative step
  std::size_t most_evaluations = 300;
};

struct Fit {
  Point point;
  Residuals residuals;
  std::vector<Residuals> derivatives; ///< by each parameter; zero where they could not be computed
  bool converged = false;
};

/// Levenberg-Marquardt steps by Ceres, on the logarithms of parameters whose bounds are positive.
Fit minimise(const LeastSquares &problem);

/// What the residuals' scatter says about the parameters, to first order.
struct Uncertainty {
  /// Infinite for a parameter that the data do not fix, and NaN where there are no more data than parameters.
  std::vector<double> standard_errors;
  std::vector<std::vector<double>> correlations; ///< NaN for a parameter without any effect
};

Uncertainty uncertainty_of(const Fit &fit);

} // namespace alveole
