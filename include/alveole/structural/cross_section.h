#pragma once

#include <string>
#include <vector>

namespace alveole {

/// A beam's section with the same second moment about every axis. Its strength is that about its weakest axis.
struct CrossSection {
  double area = 0;
  double second_moment = 0;
  double torsion_constant = 0;
  double shear_coefficient = 1;
  double section_modulus = 0;         ///< bending moment over the largest normal stress
  double torsion_modulus = 0;         ///< torque over the largest shear stress
  double plastic_modulus = 0;         ///< fully plastic moment over the yield stress
  double plastic_torsion_modulus = 0; ///< fully plastic torque over the yield stress in shear

  /// The similar section with all lengths times `factor`.
  CrossSection scaled(double factor) const;
};

/// circle, square, triangle, plateau border
std::vector<std::string> section_shapes();

/// One of those with the radius or side 1, and Cowper's shear coefficient.
CrossSection unit_section(const std::string &shape, double poisson_ratio);

} // namespace alveole
