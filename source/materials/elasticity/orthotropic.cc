#include <alveole/materials/elasticity.h>

#include <Eigen/LU>

namespace alveole {
namespace {

class Orthotropic : public Elasticity {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Orthotropic");
    Parameter<double> e1 = modulus("E1", "Young's modulus along material axis 1.");
    Parameter<double> e2 = modulus("E2", "Along axis 2.");
    Parameter<double> e3 = modulus("E3", "Along axis 3.");
    Parameter<double> nu12 = section.number("Nu12", no_default, Range::any(), "", "−ε2/ε1 under stress along 1.");
    Parameter<double> nu13 = section.number("Nu13", no_default, Range::any(), "", "−ε3/ε1 under stress along 1.");
    Parameter<double> nu23 = section.number("Nu23", no_default, Range::any(), "", "−ε3/ε2 under stress along 2.");
    Parameter<double> g12 = modulus("G12", "The shear modulus in the plane 1-2, on the engineering shear strain.");
    Parameter<double> g13 = modulus("G13", "In the plane 1-3.");
    Parameter<double> g23 = modulus("G23", "In the plane 2-3.");

    Parameter<double> modulus(const std::string &name, const std::string &description) const {
      return section.number(name, no_default, Range::positive(), "stress", description);
    }
  };

  Orthotropic(const Input &input, Hypothesis, Log &)
      : Elasticity(stiffness_of(input), input.section,
                   "Check the Poisson ratios: each Nu_ij² must be below Ei/Ej, and "
                   "1 - ν12 ν21 - ν23 ν32 - ν13 ν31 - 2 ν21 ν32 ν13 must be positive.") {}

private:
  static Matrix6 stiffness_of(const Input &input) {
    const Eigen::Vector3d young{*input.e1, *input.e2, *input.e3};
    Eigen::Matrix3d compliance = young.cwiseInverse().asDiagonal();
    compliance(0, 1) = compliance(1, 0) = -*input.nu12 / young(0);
    compliance(0, 2) = compliance(2, 0) = -*input.nu13 / young(0);
    compliance(1, 2) = compliance(2, 1) = -*input.nu23 / young(1);
    Matrix6 stiffness = Matrix6::Zero();
    stiffness.topLeftCorner<3, 3>() = compliance.inverse();
    stiffness.diagonal().tail<3>() = 2 * Eigen::Vector3d{*input.g23, *input.g13, *input.g12};
    return stiffness;
  }
};

const bool registered = ElasticityLaws::add<Orthotropic>("orthotropic", "Nine engineering constants.");

} // namespace
} // namespace alveole
