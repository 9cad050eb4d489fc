#pragma once

#include <alveole/solvers/foam/frame.h>

#include <memory>

namespace alveole::foam {

/// The multiple of a macroscopic stress at which the first fibre of an elastic frame reaches von Mises' yield stress.
class FirstYield {
public:
  FirstYield(const Frame &frame, const ElasticCell &cell, double yield_stress);

  double factor(const VoigtVector &stress) const;

private:
  std::vector<VoigtMatrix> usage_;              ///< of each strut: its forces over those that yield it alone
  std::vector<std::array<double, 2>> stations_; ///< ξ and the profile there
};

/// The largest multiple of a macroscopic stress that a rigid, perfectly plastic frame carries: limit analysis with
/// √(m² + t²) + n² ≤ 1 in every section, for the moment, torque and normal force over their fully plastic values.
class PlasticCollapse {
public:
  PlasticCollapse(const Frame &frame, const ElasticCell &cell, double yield_stress);
  ~PlasticCollapse();

  /// `estimate` is its order of magnitude, such as the factor of first yield.
  double factor(const VoigtVector &stress, double estimate) const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace alveole::foam
