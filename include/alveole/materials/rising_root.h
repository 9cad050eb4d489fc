#pragma once

#include <cmath>
#include <optional>

namespace alveole {

struct ValueAndSlope {
  double value;
  double slope;
};

/// A root of `function`, which is negative at `lower` and not at `upper`, and of order 1 away from the root.
/// Newton's method from `lower` finds it to rounding, and bisects wherever a step would leave the bracket or gain too
/// little. The last call of `function` is at the root. Nothing comes back if a value is not a number.
template <class Function> std::optional<double> rising_root(const Function &function, double lower, double upper) {
  constexpr int trusted_steps = 12; // from then on every other step bisects, so that corners cannot trap Newton
  double x = lower;
  for (int step = 0; step < 400; ++step) {
    const ValueAndSlope at_x = function(x);
    if (std::isnan(at_x.value))
      break;
    (at_x.value < 0 ? lower : upper) = x;
    if (std::abs(at_x.value) <= 2e-15 || upper - lower <= 4e-16 * std::abs(upper))
      return x;
    const double newton = x - at_x.value / at_x.slope;
    if (std::abs(at_x.value) <= 1e-12 && std::abs(newton - x) <= 1e-15 * std::abs(x))
      return x;
    const bool trusted = newton > lower && newton < upper && (step < trusted_steps || step % 2 == 0);
    x = trusted ? newton : (lower + upper) / 2;
  }
  return std::nullopt;
}

} // namespace alveole
