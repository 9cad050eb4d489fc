#include <alveole/materials/yield_criterion.h>

namespace alveole {
namespace {

class Hill : public YieldCriterion {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Hill");
    Parameter<double> r11 = ratio("R11", "The yield stress along material axis 1, over that of the hardening law.");
    Parameter<double> r22 = ratio("R22", "Along axis 2.");
    Parameter<double> r33 = ratio("R33", "Along axis 3.");
    Parameter<double> r12 = ratio("R12", "√3 times the yield stress in shear 1-2, over that of the hardening law.");
    Parameter<double> r13 = ratio("R13", "In shear 1-3.");
    Parameter<double> r23 = ratio("R23", "In shear 2-3.");

    Parameter<double> ratio(const std::string &name, const std::string &description) const {
      return section.number(name, 1.0, Range::positive(), "", description);
    }
  };

  explicit Hill(const Input &input)
      : YieldCriterion(form_of(input), input.section,
                       "None of 1/R11, 1/R22 and 1/R33 may exceed the sum of the other two.") {}

private:
  static Matrix6 form_of(const Input &input) {
    const Vector6 ratios{*input.r11, *input.r22, *input.r33, *input.r23, *input.r13, *input.r12};
    Matrix6 form = ratios.cwiseAbs2().cwiseInverse().asDiagonal();
    form.diagonal().tail<3>() *= 1.5;
    for (int k = 0; k < 3; ++k) { // each row sums to zero, so that pressure does nothing
      const int i = (k + 1) % 3;
      const int j = (k + 2) % 3;
      form(i, j) = form(j, i) = (form(k, k) - form(i, i) - form(j, j)) / 2;
    }
    return form;
  }
};

const bool registered = YieldCriteria::add<Hill>("hill", "Orthotropic, and blind to pressure: rolled metals.");

} // namespace
} // namespace alveole
