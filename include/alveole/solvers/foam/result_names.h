#pragma once

#include <alveole/solvers/foam/input.h>
#include <alveole/solvers/solver.h>

namespace alveole::foam {

enum class Limit { yield, collapse, buckling, bloch_buckling };

/// Such as collapse_stress_zz, or collapse_factor for the given stress.
Quantity limit_quantity(Limit limit, const ReferenceLoad &load);

/// "zz compression", "xy shear", "pressure" or "the given stress".
std::string load_text(const ReferenceLoad &load);

/// Such as bloch_wave_1_zz; `direction` counts from 0.
Quantity wave_quantity(int direction, const ReferenceLoad &load);
bool is_wave(const std::string &name);

/// relative_density, strut_size, joints, struts, unknowns
const std::array<Quantity, 5> &frame_quantities();

/// The root mean square and the largest misfit of the criterion.
const std::array<Quantity, 2> &misfit_quantities();

/// Of the table yield_surface: the sample, the stress, then first yield and the criterion as multiples of it.
std::vector<Quantity> surface_columns();

Quantity deviation_of(const Quantity &quantity);

Outline outline_of(const Input &input, int samples);

} // namespace alveole::foam
