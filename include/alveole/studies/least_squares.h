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

} // namespace alveole
