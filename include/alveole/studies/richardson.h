#pragma once

#include <limits>
#include <string>
#include <vector>

namespace alveole {

/// What the values of one quantity say about its limit, where each level halves the size of the one before.
struct Extrapolation {
  double value = 0;                                        ///< the finest level's, where there is no order
  double order = std::numeric_limits<double>::quiet_NaN(); ///< observed
  double error = std::numeric_limits<double>::quiet_NaN(); ///< a bound on that of the finest level
  double relative_error = std::numeric_limits<double>::quiet_NaN();
  bool reliable = false;
  std::string verdict; ///< such as "oscillates"
};

/// Richardson extrapolation, with Roache's grid convergence index. `values` run from coarse to fine, and there is at
/// least one. `kindred` is the size of related quantities, beside which this one may be zero but for rounding.
Extrapolation extrapolate(const std::vector<double> &values, double kindred = 0);

} // namespace alveole
