#pragma once

#include <alveole/core/parameter.h>
#include <alveole/homogenization/cell_model.h>

namespace alveole {

/// A macroscopic stress whose multiple is sought.
struct ReferenceLoad {
  std::string name;
  VoigtVector stress;
};

/// The sign of each pure stress: compression, and positive shear.
inline VoigtVector pure_stress(int component) { return (component < 3 ? -1.0 : 1.0) * VoigtVector::Unit(component); }

/// Unit compression along xx, yy and zz, unit shear in yz, xz and xy, and unit pressure as "hydrostatic".
std::vector<ReferenceLoad> unit_loads();

/// Those that a list such as "zz, xz" names; "none" and "all" stand alone. An unknown name is an InputError.
std::vector<ReferenceLoad> named_loads(const Parameter<std::string> &list);

} // namespace alveole
