#include <alveole/materials/yield_criterion.h>

namespace alveole {
namespace {

class AnisotropicElliptic : public YieldCriterion {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Anisotropic elliptic");
    Parameter<double> c = section.number("C", 1.0, Range::non_negative(), "",
                                         "σeq² = 1.5 C (Ha σ'11² + Hb σ'22² + Hc σ'33²) + 3 C (Hd σ12² + He σ23² + "
                                         "Hf σ31²) + F (P σ11 + Q σ22 + R σ33)², with the deviator σ'.");
    Parameter<double> f = section.number("F", no_default, Range::non_negative(), "", "The weight of the pressure.");
    Parameter<std::vector<double>> h =
        section.numbers("H", std::vector<double>(6, 1), 6, Range::any(), "", "Ha to Hf.");
    Parameter<std::vector<double>> p = section.numbers("P", std::vector<double>(3, 1), 3, Range::any(), "", "P, Q, R.");
  };

  explicit AnisotropicElliptic(const Input &input)
      : YieldCriterion(form_of(input), input.section, "Give C and each entry of H a positive value.") {}

private:
  static Matrix6 form_of(const Input &input) {
    const std::vector<double> &h = *input.h;
    const std::vector<double> &p = *input.p;
    const Vector6 weights{h[0], h[1], h[2], h[4], h[5], h[3]};
    const Vector6 trace{p[0], p[1], p[2], 0, 0, 0};
    return 1.5 * *input.c * deviator() * weights.asDiagonal() * deviator() + *input.f * trace * trace.transpose();
  }
};

const bool registered = YieldCriteria::add<AnisotropicElliptic>(
    "anisotropic elliptic",
    "Orthotropic, and yields under pressure too: the nickel foam of Dillard, Forest and Ienny.");

} // namespace
} // namespace alveole
