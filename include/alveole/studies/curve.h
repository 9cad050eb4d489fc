#pragma once

#include <alveole/output/chart.h>

namespace alveole {

/// The curve's ordinate at each of `at`. Where the curve turns back, as in a cycle, the n-th branch of `at` is looked
/// up in the curve's n-th branch. Beyond its ends a branch goes on straight.
std::vector<double> sample(const Curve &curve, const std::vector<double> &at);

} // namespace alveole
