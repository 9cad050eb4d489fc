#include <alveole/materials/elasticity.h>
#include <alveole/materials/tensor_algebra.h>

namespace alveole {

Elasticity::Elasticity(const Matrix6 &stiffness, const Section &section, const std::string &condition)
    : stiffness_(stiffness) {
  if (!stiffness.allFinite() || !Spectrum(stiffness).is_positive_definite())
    throw section.error("the moduli are not positive definite, so some strain would store no energy", condition);
}

} // namespace alveole
