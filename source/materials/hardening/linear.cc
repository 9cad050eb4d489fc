#include <alveole/materials/hardening.h>

namespace alveole {
namespace {

class Linear : public Hardening {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Linear");
    Parameter<double> initial =
        section.number("Initial yield stress", no_default, Range::positive(), "stress", "σ0 in σY = σ0 + H p.");
    Parameter<double> modulus = section.number("Modulus", 0.0, Range::any(), "stress",
                                               "H. Zero is perfect plasticity, and a negative value softens.");
  };

  explicit Linear(const Input &input) : initial_(*input.initial), modulus_(*input.modulus) {}

  YieldStress at(double p) const override { return {initial_ + modulus_ * p, modulus_}; }

  std::optional<double> softening_onset() const override { return modulus_ < 0 ? std::optional(0.0) : std::nullopt; }

private:
  double initial_;
  double modulus_;
};

const bool registered = HardeningLaws::add<Linear>("linear", "A straight line in the plastic strain.");

} // namespace
} // namespace alveole
