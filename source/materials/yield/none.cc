#include <alveole/materials/yield_criterion.h>

namespace alveole {
namespace {

class NoYield : public YieldCriterion {
public:
  struct Input {
    Section material;
  };

  explicit NoYield(const Input &) {}
};

const bool registered = YieldCriteria::add<NoYield>("none", "The material stays elastic.");

} // namespace
} // namespace alveole
