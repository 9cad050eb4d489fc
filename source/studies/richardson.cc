#include <alveole/studies/richardson.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

// Outside these, three values are more likely to show chance than an order.
constexpr double lowest_order = 0.5;
constexpr double highest_order = 4.5;

/// `changes` run from the finest level backwards.
void judge_monotone(const std::vector<double> &changes, Extrapolation &result) {
  const double ratio = changes[1] / changes[0];
  result.order = std::log2(ratio);
  const bool has_earlier = changes.size() > 2;
  const double earlier = has_earlier ? std::log2(changes[2] / changes[1]) : result.order; // NaN if it oscillated
  const double lower = std::fmin(result.order, earlier > 0 ? earlier : result.order);
  const bool confirmed = has_earlier && std::abs(result.order - earlier) <= 0.1 * result.order;
  if (result.order >= lowest_order || confirmed)
    result.value += changes[0] / (ratio - 1);

  // An order that no further level confirms gets the factor 3, and counts as 2 at most: two error terms of opposite
  // sign can feign a high one, by making the last change small. So a third of the one before is its floor.
  result.error =
      confirmed ? 1.25 * std::abs(changes[0]) / (std::exp2(lower) - 1)
                : 3 * std::max(std::abs(changes[0]), std::abs(changes[1]) / 3) / (std::exp2(std::min(lower, 2.0)) - 1);
  if (!confirmed && result.order > highest_order)
    result.error = 3 * std::abs(changes[1]); // as if the last level had not been run
  if (result.order < (confirmed ? lowest_order / 2 : lowest_order))
    result.verdict = "converges too slowly to tell its limit";
  else if (!confirmed && !(earlier >= lowest_order))
    result.verdict = "has not yet settled on an order";
  else
    result.verdict = "converges";
  result.reliable = result.verdict == "converges";
}

} // namespace

Extrapolation extrapolate(const std::vector<double> &values, double kindred) {
  Extrapolation result;
  result.value = values.back();
  std::vector<double> changes;
  for (std::size_t level = values.size() - 1; level > 0; --level)
    changes.push_back(values[level] - values[level - 1]);
  const double rounding = std::max(1e-10 * std::abs(values.back()), 1e-12 * kindred);

  if (changes.size() < 2) {
    result.verdict = "has too few levels for an order";
    if (!changes.empty())
      result.error = 3 * std::abs(changes[0]);
  } else if (const double larger = std::max(std::abs(changes[0]), std::abs(changes[1])); larger <= rounding) {
    result.verdict = "has converged to rounding";
    result.error = rounding;
    result.reliable = true;
  } else if (std::abs(changes[0]) > rounding && changes[1] / changes[0] > 1) {
    judge_monotone(changes, result);
  } else {
    result.verdict = std::abs(changes[0]) <= rounding ? "stopped changing only at the last level"
                     : changes[0] * changes[1] < 0    ? "oscillates"
                                                      : "diverges";
    result.error = 3 * larger;
  }
  const double size = std::abs(values.back()) > rounding ? std::abs(values.back()) : kindred;
  result.relative_error = result.error == 0 ? 0 : result.error / size;
  return result;
}

} // namespace alveole
