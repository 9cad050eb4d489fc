#include <alveole/materials/hardening.h>

#include <cmath>

namespace {

using namespace alveole;

class Swift : public Hardening {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Swift");
    Parameter<double> strength =
        section.number("Strength coefficient", no_default, Range::positive(), "stress", "K in σY = K (ε0 + p)^n.");
    Parameter<double> prestrain = section.number("Prestrain", no_default, Range::positive(), "", "ε0.");
    Parameter<double> exponent = section.number("Exponent", no_default, Range::closed(0, 1), "", "n.");
  };

  explicit Swift(const Input &input)
      : strength_(*input.strength), prestrain_(*input.prestrain), exponent_(*input.exponent) {}

  YieldStress at(double p) const override {
    const double stress = strength_ * std::pow(prestrain_ + p, exponent_);
    return {stress, exponent_ * stress / (prestrain_ + p)};
  }

  std::optional<double> softening_onset() const override { return std::nullopt; }

private:
  double strength_;
  double prestrain_;
  double exponent_;
};

const bool registered = HardeningLaws::add<Swift>("swift", "A power of the plastic strain, after a prestrain.");

} // namespace
