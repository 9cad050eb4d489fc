#include <alveole/materials/yield_criterion.h>

namespace alveole {
namespace {

class VonMises : public YieldCriterion {
public:
  struct Input {
    Section material;
  };

  explicit VonMises(const Input &input) : YieldCriterion(1.5 * deviator(), input.material, "") {}
};

const bool registered = YieldCriteria::add<VonMises>("von mises", "Isotropic, and blind to pressure: dense metals.");

} // namespace
} // namespace alveole
