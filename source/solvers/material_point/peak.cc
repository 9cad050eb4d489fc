#include <alveole/solvers/material_point/peak.h>

namespace alveole::material_point {
namespace {

/// Among equals, such as the points of a flat plateau, the first stays.
void keep_higher(PeakFinder::Point &kept, const PeakFinder::Point &other) {
  if (std::abs(other.stress) > std::abs(kept.stress) * (1 + 1e-9))
    kept = other;
}

} // namespace

PeakFinder::Point PeakFinder::point_of(const State &state) const {
  return {state.strain(component_) / mandel_factor(component_), state.stress(component_) / mandel_factor(component_)};
}

void PeakFinder::add(const State &state) {
  const Point top = point_of(last_);
  const Point now = point_of(state);
  const bool rose = std::abs(top.stress) >= std::abs(point_of(before_).stress);
  const bool falls = std::abs(now.stress) < std::abs(top.stress) * (1 - 1e-8);
  const bool strained_on = (now.strain - top.strain) * top.stress > 0;
  if (rose && falls && strained_on) {
    softened_ = true;
    keep_higher(peak_, top);
    keep_higher(peak_, locate(state.time));
    keep_higher(largest_, peak_);
  }
  keep_higher(largest_, now);
  before_ = std::exchange(last_, state);
}

/// A golden-section search over the last two steps, which needs no derivative: a peak can be a corner.
PeakFinder::Point PeakFinder::locate(double end) const {
  const auto probe = [&](double time) {
    State state = time < last_.time ? before_ : last_;
    control_.advance(state, loading_.at(time / loading_.duration()), time);
    return point_of(state);
  };
  constexpr double golden = 0.3819660112501051;
  double lower = before_.time;
  double upper = end;
  double middle = last_.time;
  Point best = point_of(last_);
  for (int i = 0; i < 50; ++i) {
    const bool right = upper - middle > middle - lower;
    const double time = middle + golden * ((right ? upper : lower) - middle);
    const Point point = probe(time);
    if (point.stress / best.stress > 1) {
      (right ? lower : upper) = middle;
      middle = time;
      best = point;
    } else {
      (right ? upper : lower) = time;
    }
  }
  return best;
}

void PeakFinder::save(ByteWriter &writer) const {
  before_.save(writer);
  last_.save(writer);
  writer << peak_ << largest_ << softened_;
}

void PeakFinder::load(ByteReader &reader) {
  before_.load(reader);
  last_.load(reader);
  reader >> peak_ >> largest_ >> softened_;
}

} // namespace alveole::material_point
