#include <alveole/materials/tensor_algebra.h>
#include <alveole/materials/yield_criterion.h>

namespace alveole {

Matrix6 YieldCriterion::deviator() {
  Matrix6 projector = Matrix6::Identity();
  projector.topLeftCorner<3, 3>().array() -= 1.0 / 3;
  return projector;
}

YieldCriterion::YieldCriterion(const Matrix6 &form, const Section &section, const std::string &condition)
    : form_(form) {
  if (!form.allFinite())
    throw section.error("the coefficients of the yield criterion overflow", "Scale them to about 1.");
  if (form.isZero(0))
    throw section.error("the yield criterion is void: the equivalent stress is zero for every stress",
                        condition + " For an elastic material, use 'Yield criterion = none'.");
  const Spectrum spectrum(form);
  if (spectrum.values(0) < -1e-12 * spectrum.values(5))
    throw section.error("the yield surface is not convex", condition);
}

} // namespace alveole
