#pragma once

#include <alveole/materials/material.h>

namespace alveole {

/// A linear elastic law in the material's own axes.
class Elasticity {
public:
  static constexpr const char *family = "elasticity laws";

  virtual ~Elasticity() = default;

  /// In three dimensions and Mandel's notation. It is positive definite.
  const Matrix6 &stiffness() const { return stiffness_; }

protected:
  /// Moduli that are not positive definite are an InputError in `section`. `condition` says what they must obey.
  Elasticity(const Matrix6 &stiffness, const Section &section, const std::string &condition);

private:
  Matrix6 stiffness_;
};

using ElasticityLaws = Registry<Elasticity, Hypothesis, Log &>;

} // namespace alveole
