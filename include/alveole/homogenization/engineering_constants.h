#pragma once

#include <alveole/homogenization/cell_model.h>
#include <alveole/output/results.h>

namespace alveole {

/// E_x, E_y, E_z, G_xy, G_yz, G_xz, the six nu_ij = −ε_j/ε_i under stress along i, and bulk_modulus.
std::vector<Results::Figure> engineering_constants(const VoigtMatrix &stiffness);

/// The names of those, for a solver's outline.
std::vector<std::string> engineering_constant_names();

/// The columns of the table "stiffness".
std::vector<std::string> stiffness_columns();

/// Sets the engineering constants, the table "stiffness" and a polar chart of Young's modulus by direction.
void report_stiffness(const VoigtMatrix &stiffness, Results &results);

VoigtMatrix compliance_of(const VoigtMatrix &stiffness);

/// Along a unit vector.
double young_modulus(const VoigtMatrix &compliance, const Eigen::Vector3d &direction);

/// Whether x, y and z are axes of orthotropy, but for rounding.
bool is_orthotropic(const VoigtMatrix &stiffness);

} // namespace alveole
