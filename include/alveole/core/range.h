#pragma once

#include <limits>
#include <string>

namespace alveole {

/// The values that a numeric parameter may take.
struct Range {
  static constexpr double unbounded = std::numeric_limits<double>::max();

  double lower = -unbounded;
  double upper = unbounded;
  bool excludes_lower = false;
  bool excludes_upper = false;

  static Range any() { return {}; }
  static Range positive() { return {0, unbounded, true, false}; }
  static Range non_negative() { return {0, unbounded, false, false}; }
  static Range at_least(double lower) { return {lower, unbounded, false, false}; }
  static Range closed(double lower, double upper) { return {lower, upper, false, false}; }
  static Range open(double lower, double upper) { return {lower, upper, true, true}; }
  static Range left_open(double lower, double upper) { return {lower, upper, true, false}; }
  static Range right_open(double lower, double upper) { return {lower, upper, false, true}; }

  /// Such as "> 0 and <= 1"; empty without bounds.
  std::string text() const;
};

} // namespace alveole
