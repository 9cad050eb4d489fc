#include <alveole/core/errors.h>
#include <alveole/studies/curve.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

/// The indices at which the branches start, and then the last index. Turning back by less than a twentieth of the
/// range is noise.
std::vector<std::size_t> turning_points(const std::vector<double> &values) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const double noise = (*high - *low) / 20;
  std::vector<std::size_t> turns = {0};
  std::size_t extreme = 0;
  double direction = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const double change = values[i] - values[extreme];
    if (change * direction > 0) {
      extreme = i;
    } else if (std::abs(change) > noise) {
      if (direction != 0)
        turns.push_back(extreme);
      direction = change > 0 ? 1 : -1;
      extreme = i;
    }
  }
  turns.push_back(values.size() - 1);
  return turns;
}

/// The points from `first` to `last` that go further than any before them.
class Branch {
public:
  Branch(const Curve &curve, std::size_t first, std::size_t last) : sign_(curve.x[last] < curve.x[first] ? -1 : 1) {
    for (std::size_t i = first; i <= last; ++i)
      if (x_.empty() || sign_ * curve.x[i] > x_.back()) {
        x_.push_back(sign_ * curve.x[i]);
        y_.push_back(curve.y[i]);
      }
  }

  double operator()(double x) const {
    if (x_.size() == 1)
      return y_[0];
    const auto i = std::upper_bound(x_.begin() + 1, x_.end() - 1, sign_ * x) - x_.begin();
    return y_[i - 1] + (y_[i] - y_[i - 1]) * (sign_ * x - x_[i - 1]) / (x_[i] - x_[i - 1]);
  }

private:
  double sign_;
  std::vector<double> x_;
  std::vector<double> y_;
};

} // namespace

std::vector<double> sample(const Curve &curve, const std::vector<double> &at) {
  const std::vector<std::size_t> turns = turning_points(curve.x);
  const std::vector<std::size_t> own =
      turns.size() == 2 ? std::vector<std::size_t>{0, at.size() - 1} : turning_points(at);
  if (own.size() > turns.size())
    throw SolutionFailure(fmt::format("the measured curve turns back {} times, and the computed one {} times",
                                      own.size() - 2, turns.size() - 2));
  std::vector<double> values;
  for (std::size_t k = 0; k + 1 < own.size(); ++k)
    for (const Branch branch(curve, turns[k], turns[k + 1]); values.size() <= own[k + 1];)
      values.push_back(branch(at[values.size()]));
  return values;
}

} // namespace alveole
