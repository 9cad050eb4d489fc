#include <alveole/materials/elasticity.h>

#include <fmt/core.h>

namespace alveole {
namespace {

class OrthotropicSheet : public Elasticity {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Orthotropic sheet");
    Parameter<double> c11 =
        section.number("C11", no_default, Range::positive(), "stress", "σ11 = C11 ε11 + C12 ε22 in plane stress.");
    Parameter<double> c12 = section.number("C12", no_default, Range::any(), "stress", "Couples the axes 1 and 2.");
    Parameter<double> c22 = section.number("C22", no_default, Range::positive(), "stress", "σ22 = C12 ε11 + C22 ε22.");
    Parameter<double> c44 = section.number("C44", no_default, Range::positive(), "stress", "σ12 = 2 C44 ε12.");
  };

  OrthotropicSheet(const Input &input, Hypothesis hypothesis, Log &log)
      : Elasticity(stiffness_of(input), input.section, "C12² must be below C11 C22.") {
    if (hypothesis != Hypothesis::plane_stress)
      log.note(fmt::format("'orthotropic sheet' has plane-stress moduli only. Out of its plane it assumes E3 = E2 = "
                           "{:.6g}, Nu13 = Nu23 = 0 and G13 = G23 = C44, which changes no in-plane result while the "
                           "stress zz is zero. With data for the third axis, use 'Elasticity = orthotropic'.",
                           stiffness()(2, 2)));
  }

private:
  static Matrix6 stiffness_of(const Input &input) {
    Matrix6 stiffness = Matrix6::Zero();
    stiffness(0, 0) = *input.c11;
    stiffness(0, 1) = stiffness(1, 0) = *input.c12;
    stiffness(1, 1) = *input.c22;
    stiffness(2, 2) = *input.c22 - *input.c12 * *input.c12 / *input.c11;
    stiffness.diagonal().tail<3>().setConstant(2 * *input.c44);
    return stiffness;
  }
};

const bool registered =
    ElasticityLaws::add<OrthotropicSheet>("orthotropic sheet", "The four plane-stress moduli of a thin sheet.");

} // namespace
} // namespace alveole
