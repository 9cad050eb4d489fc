#include <alveole/solvers/micromorphic/field_names.h>

namespace alveole::micromorphic {
namespace {

bool exists(int entry, int dim) { return dim == 3 || (entry != 3 && entry != 4); }

} // namespace

std::vector<Quantity> material_fields(int dim) {
  std::vector<Quantity> fields = {{"plastic_strain"}};
  for (const Quantity &tensor : {Quantity{"strain_"}, Quantity{"stress_", "stress"}})
    for (int entry = 0; entry < 6; ++entry)
      if (exists(entry, dim))
        fields.push_back({tensor.name + component_names[entry], tensor.unit});
  fields.push_back({"von_mises_stress", "stress"});
  return fields;
}

void append_material_values(int dim, double plastic_strain, const Vector6 &strain, const Vector6 &stress,
                            std::vector<double> &values) {
  values.push_back(plastic_strain);
  for (const Vector6 *tensor : {&strain, &stress})
    for (int entry = 0; entry < 6; ++entry)
      if (exists(entry, dim))
        values.push_back((*tensor)[entry] / mandel_factor(entry));
  Vector6 deviator = stress;
  deviator.head<3>().array() -= stress.head<3>().mean();
  values.push_back(std::sqrt(1.5) * deviator.norm());
}

std::vector<Quantity> tensor_fields(const std::string &name, const std::string &unit, int dim) {
  std::vector<Quantity> fields;
  for (int entry = 0; entry < dim * dim; ++entry)
    fields.push_back({name + '_' + "xyz"[entry / dim] + "xyz"[entry % dim], unit});
  return fields;
}

void append_tensor_values(int dim, const Eigen::Matrix3d &tensor, std::vector<double> &values) {
  for (int entry = 0; entry < dim * dim; ++entry)
    values.push_back(tensor(entry / dim, entry % dim));
}

} // namespace alveole::micromorphic
