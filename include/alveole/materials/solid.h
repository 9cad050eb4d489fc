#pragma once

#include <alveole/core/section.h>

namespace alveole {

/// The material of a cellular solid's struts or walls. Each solver reads the values that it needs.
struct SolidInput {
  Section root;
  Section section = root.subsection("Solid");
  Parameter<double> young_modulus =
      section.number("Young modulus", no_default, Range::positive(), "stress", "Of the struts' or walls' material.");
  Parameter<double> poisson_ratio =
      section.number("Poisson ratio", 0.3, Range::left_open(-1, 0.5), "", "Of the same material.");
  Parameter<double> density =
      section.number("Density", no_default, Range::positive(), "density", "Its mass per volume.");
  Parameter<double> yield_stress =
      section.number("Yield stress", no_default, Range::positive(), "stress", "Its initial yield stress in tension.");
  Parameter<double> tangent_modulus = section.number("Tangent modulus", 0.0, Range::non_negative(), "stress",
                                                     "The slope of its stress-strain curve after yield, in crushing.");
  Parameter<double> isotropic_share = section.number("Isotropic share", 1.0, Range::closed(0, 1), "",
                                                     "Of that hardening: 1 is isotropic and 0 is kinematic.");

  double shear_modulus() const { return *young_modulus / (2 * (1 + *poisson_ratio)); }
};

} // namespace alveole
