#pragma once

#include <alveole/homogenization/cell_model.h>

#include <optional>
#include <string>

namespace alveole {

/// σeq² = 1.5 (Ha σ'xx² + Hb σ'yy² + Hc σ'zz²) + 3 (Hd σxy² + He σyz² + Hf σxz²) + F (P σxx + Q σyy + R σzz)²
struct EllipticCriterion {
  std::array<double, 6> h{};
  double f = 0;
  std::array<double, 3> p{};
  double yield_stress = 0; ///< the σeq at which it yields
};

/// A cellular solid as a continuum.
struct MaterialCard {
  static constexpr int format = 1;

  std::string name; ///< one word, for Abaqus
  VoigtMatrix stiffness;
  double cell_size =
      0; ///< such as a strut's or a wall's length; it sets the internal length of a generalised continuum
  std::optional<double> density = {};
  std::optional<EllipticCriterion> criterion = {};
  std::vector<std::string> remarks = {}; ///< comment lines at the head of both files

  /// material.prm: a section "Material" for the continuum solvers. `more` is added inside it.
  std::string parameter_file(const std::string &more = "") const;

  /// material.inp: the elasticity and the density, for Abaqus and CalculiX.
  std::string abaqus_file() const;
};

} // namespace alveole
