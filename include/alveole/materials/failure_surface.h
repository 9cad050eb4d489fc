#pragma once

#include <alveole/core/section.h>
#include <alveole/materials/tensors.h>
#include <alveole/output/table.h>

#include <cmath>

namespace alveole {

inline const Quantity tsai_wu_reserve_factor{"reserve_factor_tsai_wu", "", "Reserve factor, Tsai-Wu"};
inline const Quantity maximum_stress_reserve_factor{"reserve_factor_maximum_stress", "",
                                                    "Reserve factor, maximum stress"};

/// Strengths under the six pure stresses, and the two usual surfaces through them. A stress is given by its tensor
/// components in the material's axes, in the order 11, 22, 33, 23, 13, 12. An infinite strength sets no limit.
struct FailureSurface {
  /// The subsection "Failure surface" of a material.
  struct Input {
    explicit Input(const Section &material);

    std::vector<Parameter<double>> compression_and_shear;
    std::vector<Parameter<double>> tension;
  };

  FailureSurface() = default;
  explicit FailureSurface(const Input &input);

  bool has_limits() const { return std::isfinite(std::min(negative.minCoeff(), positive.minCoeff())); }

  /// Sets the strength of one component for both signs.
  void set_strength(int component, double strength) { negative(component) = positive(component) = strength; }

  /// The factor on `stress` that reaches Fi σi + Fii σi² = 1. There are no data for the interaction terms Fij.
  double tsai_wu_reserve(const Vector6 &stress) const;

  /// The factor on `stress` at which one component reaches its strength.
  double maximum_stress_reserve(const Vector6 &stress) const;

  /// The lines that Input reads back, indented to stand in a section "Material".
  std::string as_parameters() const;

  Vector6 negative = Vector6::Constant(HUGE_VAL); ///< magnitudes
  Vector6 positive = Vector6::Constant(HUGE_VAL);
};

} // namespace alveole
