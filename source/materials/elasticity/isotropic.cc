#include <alveole/materials/elasticity.h>

namespace alveole {
namespace {

class Isotropic : public Elasticity {
public:
  struct Input {
    Section material;
    Section section = material.subsection("Isotropic");
    Parameter<double> young_modulus = section.number("Young modulus", no_default, Range::positive(), "stress", "E.");
    Parameter<double> poisson_ratio = section.number("Poisson ratio", no_default, Range::open(-1, 0.5), "", "ν.");
  };

  Isotropic(const Input &input, Hypothesis, Log &)
      : Elasticity(stiffness_of(input), input.section, "Keep the Poisson ratio further from -1 and 0.5.") {}

private:
  static Matrix6 stiffness_of(const Input &input) {
    const double young_modulus = *input.young_modulus;
    const double nu = *input.poisson_ratio;
    Matrix6 stiffness = young_modulus / (1 + nu) * Matrix6::Identity();
    stiffness.topLeftCorner<3, 3>().array() += young_modulus * nu / ((1 + nu) * (1 - 2 * nu));
    return stiffness;
  }
};

const bool registered = ElasticityLaws::add<Isotropic>("isotropic", "Young's modulus and Poisson's ratio.");

} // namespace
} // namespace alveole
