#pragma once

#include <alveole/output/table.h>
#include <alveole/solvers/micromorphic/continuum.h>

/// The fields that probes and pictures share, as names and as values in the same order.
namespace alveole::micromorphic {

/// Plastic strain, strain, stress and von Mises stress. Tensor components, without yz and xz in two dimensions.
std::vector<Quantity> material_fields(int dim);
void append_material_values(int dim, double plastic_strain, const Vector6 &strain, const Vector6 &stress,
                            std::vector<double> &values);

/// All components of a tensor that need not be symmetric.
std::vector<Quantity> tensor_fields(const std::string &name, const std::string &unit, int dim);
void append_tensor_values(int dim, const Eigen::Matrix3d &tensor, std::vector<double> &values);

} // namespace alveole::micromorphic
