#pragma once

#include <alveole/core/section.h>

namespace alveole {

/// The moduli of the relative stress s and the double stress S, which only a generalised continuum reads:
///   s = λs tr(e) I + 2μs sym e + 2μcs skew e,   S_ijk = lc² (λ δ_ij K_mmk + 2μ K_ijk)
struct MicrodeformationInput {
  Section material;
  Section section = material.subsection("Microdeformation");
  Parameter<double> length = section.number("Length", no_default, Range::positive(), "length",
                                            "lc. Only lc²λ and lc²μ act, so it is no physical size.");
  Parameter<double> lambda = section.number("Lambda", 0.0, Range::any(), "stress", "λ of the double stress.");
  Parameter<double> mu = section.number("Mu", no_default, Range::positive(), "stress", "μ of the double stress.");
  Parameter<double> relative_lambda =
      section.number("Relative lambda", 0.0, Range::any(), "stress", "λs, on the trace of the relative deformation.");
  Parameter<double> relative_mu =
      section.number("Relative mu", no_default, Range::non_negative(), "stress",
                     "μs, on its symmetric part. The Cosserat continuum ignores λs and μs.");
  Parameter<double> relative_couple_modulus =
      section.number("Relative couple modulus", no_default, Range::non_negative(), "stress",
                     "μcs, on its skew part. The microstrain continuum ignores it.");
};

} // namespace alveole
