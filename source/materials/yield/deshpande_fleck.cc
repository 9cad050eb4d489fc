#include <alveole/materials/yield_criterion.h>

namespace alveole {
namespace {

class DeshpandeFleck : public YieldCriterion {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Deshpande Fleck");
    Parameter<double> alpha = section.number(
        "Alpha", no_default, Range::non_negative(), "",
        "α in σeq² = (σe² + α² σm²)/(1 + α²/9), with von Mises' stress σe and the mean stress σm. The plastic Poisson "
        "ratio is (1/2 − α²/9)/(1 + α²/9), which is zero for α = 2.12.");
  };

  explicit DeshpandeFleck(const Input &input) : YieldCriterion(form_of(*input.alpha), input.section, "") {}

private:
  static Matrix6 form_of(double alpha) {
    const double weight = alpha * alpha / 9;
    Matrix6 form = 1.5 * deviator();
    form.topLeftCorner<3, 3>().array() += weight;
    return form / (1 + weight);
  }
};

const bool registered =
    YieldCriteria::add<DeshpandeFleck>("deshpande fleck", "Isotropic, and yields under pressure too: metal foams.");

} // namespace
} // namespace alveole
