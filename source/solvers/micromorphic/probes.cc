#include <alveole/solvers/micromorphic/element_tensors.h>
#include <alveole/solvers/micromorphic/field_names.h>
#include <alveole/solvers/micromorphic/probes.h>

namespace alveole::micromorphic {
namespace {

constexpr int width = 28; // an Element::Sample, and the number of cells
using Sums = Eigen::Matrix<double, width, 1>;

/// In as few equal parts as the material accepts. If none do, the stress is undefined.
Material::Response step(const Material &material, const Vector6 &strain, double time_step, std::vector<double> &state) {
  state.resize(6 + material.history_size());
  const Vector6 start = Eigen::Map<const Vector6>(state.data());
  Material::Response response;
  for (int parts = 1; parts <= 1024; parts *= 4) {
    std::vector<double> reached = state;
    std::vector<double> next = state;
    int done = 0;
    while (done < parts && material.update(start + (strain - start) * (done + 1) / parts, time_step / parts,
                                           reached.data() + 6, next.data() + 6, response)) {
      reached = next;
      ++done;
    }
    if (done == parts) {
      state = reached;
      Eigen::Map<Vector6>(state.data()) = strain;
      return response;
    }
  }
  response.strain = strain;
  response.stress.fill(NAN);
  return response;
}

} // namespace

std::vector<Quantity> Probes::fields(const Continuum &continuum) {
  std::vector<Quantity> all;
  const auto add = [&](const std::vector<Quantity> &more) { all.insert(all.end(), more.begin(), more.end()); };
  for (int axis = 0; axis < continuum.dim; ++axis)
    all.push_back({std::string("u_") + "xyz"[axis], "length"});
  add(material_fields(continuum.dim));
  add(tensor_fields("total_stress", "stress", continuum.dim));
  if (continuum.micro_components() > 0) {
    add(tensor_fields("microdeformation", "", continuum.dim));
    add(tensor_fields("relative_stress", "stress", continuum.dim));
  }
  return all;
}

void Probes::locate(const Discretisation &state) {
  places_ = find_points(state.mesh, positions_, 1e-10 * state.problem.mesh.diameter());
}

std::vector<std::vector<double>> Probes::advance(const Discretisation &state, double time_step) {
  std::vector<double> sums(width * positions_.size());
  for (std::size_t i = 0; i < places_.size(); ++i)
    for (const auto &[cell, reference] : places_[i].hits) {
      const Element::Sample sample =
          state.body.element_at(cell).sample(state.body.law(cell).micro, state.solution, reference);
      Eigen::Map<Sums>(&sums[width * i]) += (Sums() << sample.displacement, sample.strain,
                                             sample.microdeformation.reshaped(), sample.relative_stress.reshaped(), 1)
                                                .finished();
    }
  sums = state.communicator().sum(sums);

  const int dim = state.mesh.dim;
  std::vector<std::vector<double>> values(positions_.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Sums mean = Eigen::Map<const Sums>(&sums[width * i]) / sums[width * i + width - 1];
    const Material &material = *state.problem.laws[places_[i].region].material;
    const Material::Response response = step(material, mean.segment<6>(3), time_step, states_[i]);
    const Eigen::Matrix3d relative_stress = mean.segment<9>(18).reshaped(3, 3);
    values[i].assign(mean.data(), mean.data() + dim);
    append_material_values(dim, material.plastic_strain(states_[i].data() + 6), response.strain, response.stress,
                           values[i]);
    append_tensor_values(dim, tensor_of<3>(response.stress) + relative_stress, values[i]);
    if (state.problem.continuum.micro_components() > 0) {
      append_tensor_values(dim, mean.segment<9>(9).reshaped(3, 3), values[i]);
      append_tensor_values(dim, relative_stress, values[i]);
    }
  }
  return values;
}

} // namespace alveole::micromorphic
