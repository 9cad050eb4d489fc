#pragma once

#include <alveole/core/bytes.h>
#include <alveole/materials/material.h>
#include <alveole/solvers/material_point/loading.h>

namespace alveole::material_point {

/// A converged state of the point.
struct State {
  double time = 0;
  double work = 0; ///< ∫σ:dε, by the trapezoidal rule
  Vector6 strain = Vector6::Zero();
  Vector6 stress = Vector6::Zero();
  std::vector<double> history;

  void save(ByteWriter &writer) const;
  void load(ByteReader &reader);
};

/// Finds the strains that give the driven stresses.
class MixedControl {
public:
  MixedControl(const Material &material, const StrainDriven &strain_driven);

  State virgin_state() const;

  /// Takes `state` along a straight line to the driven values `target` at `time`, in substeps if it must. If the
  /// material cannot carry the load it returns false, and `state` is the furthest that converged.
  bool advance(State &state, const Vector6 &target, double time) const;

private:
  /// One step by Newton's method. `state` changes only on success.
  bool step(State &state, const Vector6 &target, double time) const;

  /// The change of the free strains that removes `residual`; nothing if `tangent` is not stable under this control.
  std::optional<Vector6> correction(const Matrix6 &tangent, const Vector6 &residual) const;

  const Material &material_;
  Vector6 driven_; ///< 1 for a driven strain, else 0
  Vector6 free_;   ///< the opposite
  Matrix6 elastic_;
};

} // namespace alveole::material_point
