#pragma once

#include <alveole/solvers/material_point/mixed_control.h>

namespace alveole::material_point {

/// Follows one component for its peak: the highest stress from which the material softens, or if it never softens the
/// highest stress of all. A peak that lies between two steps is located there.
class PeakFinder {
public:
  struct Point {
    double strain = 0;
    double stress = 0;
  };

  PeakFinder(const MixedControl &control, const Loading &loading)
      : control_(control), loading_(loading), component_(loading.loaded().front()), before_(control.virgin_state()),
        last_(before_) {}

  void add(const State &state);

  /// Tensor components, with their signs.
  Point peak() const { return softened_ ? peak_ : largest_; }
  Point largest() const { return largest_; }
  bool softened() const { return softened_; }

  void save(ByteWriter &writer) const;
  void load(ByteReader &reader);

private:
  Point point_of(const State &state) const;
  Point locate(double end) const;

  const MixedControl &control_;
  const Loading &loading_;
  int component_;
  State before_; ///< the state before the last
  State last_;
  Point peak_;
  Point largest_;
  bool softened_ = false;
};

} // namespace alveole::material_point
