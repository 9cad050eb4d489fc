#include <alveole/structural/cross_section.h>

#include <cmath>
#include <stdexcept>

namespace alveole {

CrossSection CrossSection::scaled(double factor) const {
  const double square = factor * factor, cube = square * factor, fourth = square * square;
  return {area * square,          second_moment * fourth, torsion_constant * fourth, shear_coefficient,
          section_modulus * cube, torsion_modulus * cube, plastic_modulus * cube,    plastic_torsion_modulus * cube};
}

std::vector<std::string> section_shapes() { return {"circle", "square", "triangle", "plateau border"}; }

// Decimal numbers come from numerical solutions on the section; such shear coefficients hold for ν = 0.3.
CrossSection unit_section(const std::string &shape, double poisson_ratio) {
  const double nu = poisson_ratio, root2 = std::sqrt(2.0), root3 = std::sqrt(3.0);
  if (shape == "circle")
    return {M_PI, M_PI / 4, M_PI / 2, 6 * (1 + nu) / (7 + 6 * nu), M_PI / 4, M_PI / 2, 4.0 / 3, 2 * M_PI / 3};
  if (shape == "square") // weakest about a diagonal
    return {1, 1.0 / 12, 0.1405770149552, 10 * (1 + nu) / (12 + 11 * nu), root2 / 12, 0.208165, root2 / 6, 1.0 / 3};
  if (shape == "triangle")
    return {root3 / 4, root3 / 96, root3 / 80, 0.75197, 1.0 / 32, 1.0 / 20, root3 / 24, 1.0 / 12};
  if (shape == "plateau border") { // the gap between three touching circles; its cusps lie at 1/√3
    const double second_moment = (20 * root3 - 11 * M_PI) / 24;
    return {root3 - M_PI / 2, second_moment, 0.00209051, 0.65161, root3 * second_moment, 0.0084738, 0.01819, 0.01504};
  }
  throw std::logic_error("there is no section '" + shape + "'");
}

} // namespace alveole
