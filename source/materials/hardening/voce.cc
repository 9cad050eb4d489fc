#include <alveole/materials/hardening.h>

#include <fmt/core.h>

#include <cmath>

namespace alveole {
namespace {

class Voce : public Hardening {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Voce");
    Parameter<double> initial = section.number("Initial yield stress", no_default, Range::positive(), "stress",
                                               "σ0 in σY = σ0 + Σ Qi (1 − exp(−bi p)).");
    Parameter<std::vector<double>> saturations =
        section.numbers("Saturation stresses", no_default, 0, Range::any(), "stress", "Qi, one for each term.");
    Parameter<std::vector<double>> rates =
        section.numbers("Rates", no_default, 0, Range::positive(), "", "bi, one for each term.");
  };

  explicit Voce(const Input &input) : initial_(*input.initial), saturations_(*input.saturations), rates_(*input.rates) {
    if (rates_.size() != saturations_.size())
      throw input.section.error(
          fmt::format("'Saturation stresses' has {} numbers and 'Rates' has {}", saturations_.size(), rates_.size()),
          "Give one rate for each saturation stress.");
  }

  YieldStress at(double p) const override {
    YieldStress stress{initial_, 0};
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      const double decay = std::expm1(-rates_[i] * p); // a slow term with a huge Q must not lose digits
      stress.value -= saturations_[i] * decay;
      stress.slope += saturations_[i] * rates_[i] * (1 + decay);
    }
    return stress;
  }

  /// A sum of exponentials has no closed form for its roots; this finds the first to 1 %, from below.
  std::optional<double> softening_onset() const override {
    for (double p = 0, next = 1e-9; p < 100; p = next, next *= 1.01)
      if (at(next).slope < 0)
        return p;
    return std::nullopt;
  }

private:
  double initial_;
  std::vector<double> saturations_;
  std::vector<double> rates_;
};

const bool registered = HardeningLaws::add<Voce>("voce", "A sum of saturating exponentials.");

} // namespace
} // namespace alveole
