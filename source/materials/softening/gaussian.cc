#include <alveole/materials/hardening.h>

#include <fmt/core.h>

#include <cmath>

namespace alveole {
namespace {

class Gaussian : public Softening {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Gaussian");
    Parameter<double> critical =
        section.number("Critical plastic strain", no_default, Range::non_negative(), "",
                       "pc. Beyond it σY = σr + (σh − σr) exp(−((p − pc)/w)²), with σh from the hardening law.");
    Parameter<double> width = section.number("Width", no_default, Range::positive(), "", "w.");
    Parameter<double> residual =
        section.number("Residual stress", no_default, Range::non_negative(), "stress", "σr, which is left at the end.");
  };

  Gaussian(const Input &input, const Hardening &hardening)
      : critical_(*input.critical), width_(*input.width), residual_(*input.residual) {
    if (const double reached = hardening.at(critical_).value; residual_ > reached)
      throw input.residual.error(
          fmt::format("it is above the yield stress at the critical plastic strain, {:.6g}", reached),
          "Lower it, or the material would not soften.");
  }

  YieldStress at(double p, YieldStress hardened) const override {
    if (p <= critical_)
      return hardened;
    const double x = (p - critical_) / width_;
    const double left = std::exp(-x * x);
    const double excess = hardened.value - residual_;
    return {residual_ + excess * left, (hardened.slope - 2 * x / width_ * excess) * left};
  }

  std::optional<double> onset() const override { return critical_; }

private:
  double critical_;
  double width_;
  double residual_;
};

const bool registered = SofteningLaws::add<Gaussian>(
    "gaussian", "A bell-shaped fall to a residual stress, from a critical plastic strain.");

} // namespace
} // namespace alveole
