#pragma once

#include <alveole/core/registry.h>

#include <optional>

namespace alveole {

/// The yield stress at one accumulated plastic strain p, and its derivative there (at a corner, towards larger p).
struct YieldStress {
  double value = 0;
  double slope = 0;
};

/// Isotropic hardening. It is continuous in p, and positive at p = 0.
class Hardening {
public:
  static constexpr const char *family = "hardening laws";

  virtual ~Hardening() = default;

  virtual YieldStress at(double p) const = 0;

  /// The p from which the yield stress falls, if it ever does.
  virtual std::optional<double> softening_onset() const = 0;
};

/// Takes strength away from what a hardening law gives.
class Softening {
public:
  static constexpr const char *family = "softening laws";

  virtual ~Softening() = default;

  virtual YieldStress at(double p, YieldStress hardened) const = 0;

  /// The p from which it acts, if it ever does.
  virtual std::optional<double> onset() const = 0;
};

using HardeningLaws = Registry<Hardening>;
using SofteningLaws = Registry<Softening, const Hardening &>;

} // namespace alveole
