#pragma once

#include <alveole/core/registry.h>
#include <alveole/materials/tensors.h>

namespace alveole {

/// A quadratic equivalent stress in the material's own axes: σeq² = σ·Mσ. The flow is normal to it.
class YieldCriterion {
public:
  static constexpr const char *family = "yield criteria";

  virtual ~YieldCriterion() = default;

  /// M in Mandel's notation. It is positive semidefinite, and zero only for a material that never yields.
  const Matrix6 &form() const { return form_; }

  /// Takes a Vector6 to its deviator.
  static Matrix6 deviator();

protected:
  /// Never yields.
  YieldCriterion() = default;

  /// A form that is zero or not convex is an InputError in `section`. `condition` says what the parameters must obey.
  YieldCriterion(const Matrix6 &form, const Section &section, const std::string &condition);

private:
  Matrix6 form_ = Matrix6::Zero();
};

using YieldCriteria = Registry<YieldCriterion>;

} // namespace alveole
