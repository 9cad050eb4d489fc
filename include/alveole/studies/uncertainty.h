#pragma once

#include <alveole/studies/least_squares.h>

namespace alveole {

/// What the residuals' scatter says about the parameters, to first order.
struct Uncertainty {
  /// Infinite for a parameter that the data do not fix, and NaN where there are no more data than parameters.
  std::vector<double> standard_errors;
  std::vector<std::vector<double>> correlations; ///< NaN for a parameter without any effect
};

Uncertainty uncertainty_of(const Fit &fit);

} // namespace alveole
