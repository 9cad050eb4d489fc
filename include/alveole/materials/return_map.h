#pragma once

#include <alveole/materials/hardening.h>
#include <alveole/materials/material.h>

namespace alveole {

/// The yield stress over the accumulated plastic strain: a hardening law under a softening law.
class YieldCurve {
public:
  YieldCurve(std::unique_ptr<Hardening> hardening, std::unique_ptr<Softening> softening)
      : hardening_(std::move(hardening)), softening_(std::move(softening)), floor_(1e-6 * hardening_->at(0).value) {}

  /// It never falls below a millionth of its first value, for a surface of no size has no normal.
  YieldStress at(double p) const {
    const YieldStress stress = softening_->at(p, hardening_->at(p));
    return stress.value < floor_ ? YieldStress{floor_, 0} : stress;
  }

  std::optional<double> softening_onset() const;

private:
  std::unique_ptr<Hardening> hardening_;
  std::unique_ptr<Softening> softening_;
  double floor_;
};

/// Backward Euler for associated plasticity with σeq² = σ·Mσ, under one hypothesis. The history is the plastic strain
/// tensor and then p.
///
/// With V such that the stiffness is VVᵀ and VᵀMV = diag(λ), the stress is σ = Vy, and a step shrinks each y on its
/// own: y = y_trial σY/(σY + λ Δp). One scalar equation is left for Δp.
class ReturnMap {
public:
  static constexpr std::size_t history_size = 7;

  /// Both matrices are three-dimensional and in the global axes.
  ReturnMap(const Matrix6 &stiffness, const Matrix6 &yield_form, Hypothesis hypothesis);

  /// Whether any stress that the hypothesis allows has an equivalent stress.
  bool can_yield() const { return lambda_.maxCoeff() > 0; }

  void elastic(const Vector6 &strain, Material::Response &response) const;

  /// As Material::update().
  bool update(const YieldCurve &curve, const Vector6 &strain, const double *history, double *new_history,
              Material::Response &response) const;

private:
  template <int n>
  bool update_modes(const YieldCurve &curve, const Vector6 &strain, const double *history, double *new_history,
                    Material::Response &response) const;

  bool plane_stress_;
  Matrix6 stiffness_;                        ///< under the hypothesis
  Matrix6 modes_ = Matrix6::Zero();          ///< V; plane stress has three columns
  Matrix6 flows_ = Matrix6::Zero();          ///< MV
  Vector6 lambda_ = Vector6::Zero();         ///< exactly zero for a mode that cannot yield, such as von Mises' pressure
  Vector6 inverse_lambda_ = Vector6::Zero(); ///< zero where λ is
  Vector6 thinning_;                         ///< the row zz of the compliance
};

} // namespace alveole
