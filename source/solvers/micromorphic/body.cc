#include <alveole/solvers/micromorphic/body.h>

namespace alveole::micromorphic {
namespace {

template <class T> using AtPoints = std::array<T, 27>;

} // namespace

Body::Body(const Problem &problem, const LocalMesh &mesh)
    : problem_(problem), mesh_(mesh),
      element_(Element::create(mesh, problem.continuum, problem.thickness)), history_starts_{0},
      offsets_(mesh.cells.size() * points_per_cell(), Vector6::Zero()) {
  responses_.reserve(offsets_.size());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    history_starts_.push_back(history_starts_.back() + points_per_cell() * law(cell).material->history_size());
    responses_.insert(responses_.end(), points_per_cell(),
                      {Vector6::Zero(), Vector6::Zero(), law(cell).elastic_tangent, false});
  }
  history_.assign(history_starts_.back(), 0.0);
  trial_history_ = history_;
}

Element &Body::element_at(std::size_t cell) const {
  element_->move_to(cell);
  return *element_;
}

std::size_t Body::history_index(std::size_t cell, int point) const {
  return history_starts_[cell] + point * (history_starts_[cell + 1] - history_starts_[cell]) / points_per_cell();
}

bool Body::try_step(const NodalValues &values, double time_step, NodalValues &forces) {
  forces.assign(values.size(), 0.0);
  AtPoints<Vector6> tensors;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    const Element &element = element_at(cell);
    element.strains(values, tensors.data());
    for (int point = 0; point < points_per_cell(); ++point) {
      const std::size_t start = history_index(cell, point);
      Material::Response &response = responses_[index(cell, point)];
      if (!law(cell).material->update(tensors[point] + offsets_[index(cell, point)], time_step, history_.data() + start,
                                      trial_history_.data() + start, response))
        return false;
      tensors[point] = response.stress;
    }
    element.add_stress_forces(tensors.data(), forces);
    if (problem_.continuum.micro_components() > 0)
      element.add_micro_forces(law(cell).micro, values, forces);
  }
  return true;
}

void Body::use_elastic_tangents() {
  for (std::size_t i = 0; i < responses_.size(); ++i)
    responses_[i].tangent = law(i / points_per_cell()).elastic_tangent;
}

bool Body::is_elastic(std::size_t cell) const {
  for (int point = 0; point < points_per_cell(); ++point)
    if (responses_[index(cell, point)].tangent != law(cell).elastic_tangent)
      return false;
  return true;
}

bool Body::is_elastic() const {
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell)
    if (!is_elastic(cell))
      return false;
  return true;
}

void Body::add_tangent_forces(const NodalValues &direction, NodalValues &forces) const {
  AtPoints<Vector6> tensors;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    const Element &element = element_at(cell);
    element.strains(direction, tensors.data());
    for (int point = 0; point < points_per_cell(); ++point)
      tensors[point] = responses_[index(cell, point)].tangent * tensors[point];
    element.add_stress_forces(tensors.data(), forces);
    if (problem_.continuum.micro_components() > 0)
      element.add_micro_forces(law(cell).micro, direction, forces);
  }
}

void Body::add_elastic_stiffness(SystemMatrix &matrix) const {
  AtPoints<Matrix6> tangents;
  Eigen::MatrixXd block;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    const Element &element = element_at(cell);
    tangents.fill(law(cell).elastic_tangent);
    element.stiffness(tangents.data(), block);
    matrix.add(mesh_.nodes_of(cell), mesh_.nodes_per_cell(), mesh_.dim, block.data());
    if (problem_.continuum.micro_components() > 0) {
      element.micro_stiffness(law(cell).micro, block);
      matrix.add(mesh_.nodes_of(cell), mesh_.nodes_per_cell(), problem_.continuum.components(), block.data());
    }
  }
}

void Body::add_tangent_stiffness(SystemMatrix &matrix) const {
  AtPoints<Matrix6> tangents;
  Eigen::MatrixXd block;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    for (int point = 0; point < points_per_cell(); ++point)
      tangents[point] = responses_[index(cell, point)].tangent;
    element_at(cell).stiffness(tangents.data(), block);
    matrix.add(mesh_.nodes_of(cell), mesh_.nodes_per_cell(), mesh_.dim, block.data());
  }
}

void Body::add_inelastic_stiffness(SystemMatrix &matrix) const {
  AtPoints<Matrix6> differences;
  Eigen::MatrixXd block;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    if (is_elastic(cell))
      continue;
    for (int point = 0; point < points_per_cell(); ++point)
      differences[point] = responses_[index(cell, point)].tangent - law(cell).elastic_tangent;
    element_at(cell).stiffness(differences.data(), block);
    matrix.add(mesh_.nodes_of(cell), mesh_.nodes_per_cell(), mesh_.dim, block.data());
  }
}

double Body::plastic_strain(std::size_t cell, int point) const {
  return law(cell).material->plastic_strain(history_.data() + history_index(cell, point));
}

double Body::softening_flow(std::size_t cell, int point) const {
  const Material &material = *law(cell).material;
  const std::optional<double> onset = material.softening_onset();
  const double reached = material.plastic_strain(trial_history_.data() + history_index(cell, point));
  return onset ? std::max(0.0, reached - std::max(*onset, plastic_strain(cell, point))) : 0;
}

bool Body::is_softening() const {
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell)
    for (int point = 0; point < points_per_cell(); ++point)
      if (softening_flow(cell, point) > 0)
        return true;
  return false;
}

NodalValues Body::softening_direction() const {
  NodalValues forces(mesh_.layout->size() * problem_.continuum.components());
  AtPoints<Vector6> weights;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    for (int point = 0; point < points_per_cell(); ++point)
      weights[point] = softening_flow(cell, point) * stress(cell, point);
    element_at(cell).add_stress_forces(weights.data(), forces);
  }
  return forces;
}

std::vector<double> Body::states(std::size_t cell, const NodalValues &values) const {
  AtPoints<Vector6> strains;
  element_at(cell).strains(values, strains.data());
  std::vector<double> result;
  for (int point = 0; point < points_per_cell(); ++point) {
    const Vector6 seen = strains[point] + offsets_[index(cell, point)];
    result.insert(result.end(), seen.begin(), seen.end());
    result.insert(result.end(), history_.data() + history_index(cell, point),
                  history_.data() + history_index(cell, point + 1));
  }
  return result;
}

void Body::set_states(std::size_t cell, const NodalValues &values, const double *states) {
  AtPoints<Vector6> strains;
  element_at(cell).strains(values, strains.data());
  const std::size_t size = law(cell).material->history_size();
  for (int point = 0; point < points_per_cell(); ++point, states += 6 + size) {
    offsets_[index(cell, point)] = Eigen::Map<const Vector6>(states) - strains[point];
    std::copy_n(states + 6, size, history_.data() + history_index(cell, point));
  }
}

void Body::drop_elastic_offsets(const NodalValues &values) {
  AtPoints<Vector6> strains;
  Material::Response response;
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell) {
    element_at(cell).strains(values, strains.data());
    for (int point = 0; point < points_per_cell(); ++point)
      if (const std::size_t start = history_index(cell, point);
          plastic_strain(cell, point) == 0 &&
          law(cell).material->update(strains[point], 0, history_.data() + start, trial_history_.data() + start,
                                     response) &&
          !response.inelastic)
        offsets_[index(cell, point)].setZero();
  }
}

} // namespace alveole::micromorphic
