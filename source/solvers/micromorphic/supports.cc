#include <alveole/solvers/micromorphic/supports.h>

#include <map>

namespace alveole::micromorphic {
namespace {

/// The unknowns of a node under each rigid motion: the translations, then the rotations about z, x and y. Rotations
/// are scaled so that all entries are near 1.
Eigen::MatrixXd rigid_motions(const Continuum &continuum, const Point &scaled_position) {
  const int dim = continuum.dim;
  Eigen::MatrixXd motions = Eigen::MatrixXd::Zero(continuum.components(), dim == 2 ? 3 : 6);
  motions.topLeftCorner(dim, dim).setIdentity();
  for (int column = dim; column < motions.cols(); ++column) {
    const int i = column - dim;
    const int j = (i + 1) % 3;
    motions(i, column) = -scaled_position[j];
    motions(j, column) = scaled_position[i];
    for (int unknown = 0; unknown < continuum.micro_components(); ++unknown)
      motions(dim + unknown, column) = (continuum.basis(j * dim + i, unknown) - continuum.basis(i * dim + j, unknown)) /
                                       continuum.basis.col(unknown).squaredNorm();
  }
  return motions;
}

} // namespace

Supports::Supports(const Problem &problem, const LocalMesh &mesh)
    : problem_(problem), mesh_(mesh), components_(problem.continuum.components()) {
  const auto &conditions = problem.loading.conditions;
  std::map<std::uint32_t, std::vector<std::size_t>> conditions_of_node;
  for (std::size_t condition = 0; condition < conditions.size(); ++condition) {
    NodalValues on_boundary(mesh.layout->size());
    for (const LocalMesh::Face &face : mesh.boundaries[conditions[condition].boundary])
      for (const int node : reference_cell::on_face(reference_cell::nodes, mesh.dim, face.face))
        on_boundary[mesh.nodes_of(face.cell)[node]] = 1;
    mesh.layout->sum_shares(on_boundary, 1);
    for (std::uint32_t node = 0; node < on_boundary.size(); ++node)
      if (on_boundary[node] > 0)
        conditions_of_node[node].push_back(condition);
  }
  for (const Constraint &hanging : mesh.hanging_nodes)
    conditions_of_node.erase(hanging.index);

  std::map<std::vector<std::size_t>, std::vector<std::uint32_t>> nodes_of_conditions;
  for (const auto &[node, its_conditions] : conditions_of_node)
    nodes_of_conditions[its_conditions].push_back(node);
  for (const auto &[shared_conditions, nodes] : nodes_of_conditions) {
    Echelon &echelon = echelons_.emplace_back(echelon_of(shared_conditions));
    echelon.nodes = nodes;
    for (const std::uint32_t node : nodes)
      for (std::size_t row = 0; row < echelon.pivots.size(); ++row) {
        const auto first = static_cast<std::uint32_t>(node * components_);
        Constraint &held = held_.emplace_back(Constraint{first + echelon.pivots[row], {}});
        for (int column = 0; column < echelon.rows.cols(); ++column)
          if (column != echelon.pivots[row] && std::abs(echelon.rows(row, column)) > 1e-12)
            held.masters.emplace_back(first + column, -echelon.rows(row, column));
      }
  }
}

Supports::Echelon Supports::echelon_of(const std::vector<std::size_t> &conditions) const {
  const auto count = static_cast<Eigen::Index>(conditions.size());
  const auto width = static_cast<Eigen::Index>(components_);
  Echelon echelon;
  Eigen::MatrixXd augmented = Eigen::MatrixXd::Zero(count, width + count);
  for (Eigen::Index k = 0; k < count; ++k) {
    const auto rank = static_cast<Eigen::Index>(echelon.pivots.size());
    Eigen::RowVectorXd row = Eigen::RowVectorXd::Unit(width + count, width + k);
    row.head(width) = problem_.loading.conditions[conditions[k]].row.transpose();
    for (Eigen::Index i = 0; i < rank; ++i)
      row -= row[echelon.pivots[i]] * augmented.row(i);
    int pivot = 0;
    if (row.head(width).cwiseAbs().maxCoeff(&pivot) < 1e-6)
      continue; // an earlier condition holds this already
    augmented.row(rank) = row / row[pivot];
    for (Eigen::Index i = 0; i < rank; ++i)
      augmented.row(i) -= augmented(i, pivot) * augmented.row(rank);
    echelon.pivots.push_back(pivot);
  }
  echelon.conditions = conditions;
  echelon.rows = augmented.topLeftCorner(echelon.pivots.size(), width);
  echelon.mix = augmented.topRightCorner(echelon.pivots.size(), count);
  return echelon;
}

std::vector<Constraint> Supports::constraints() const {
  std::vector<Constraint> all = held_;
  for (const Constraint &hanging : mesh_.hanging_nodes)
    for (std::size_t component = 0; component < components_; ++component) {
      Constraint &constraint = all.emplace_back(hanging);
      constraint.index = constraint.index * components_ + component;
      for (auto &master : constraint.masters)
        master.first = master.first * components_ + component;
    }
  return all;
}

double Supports::unknowns() const {
  auto count = static_cast<double>(mesh_.layout->owned_count() * components_);
  for (const Constraint &constraint : constraints())
    count -= mesh_.layout->owns(constraint.index / components_) ? 1 : 0;
  return mesh_.layout->communicator().sum(count);
}

Eigen::VectorXd Supports::values_at(const Echelon &echelon, std::uint32_t node, double time) const {
  const Point &position = mesh_.positions[node];
  Eigen::VectorXd values(echelon.conditions.size());
  for (Eigen::Index k = 0; k < values.size(); ++k) {
    const auto &value = problem_.loading.conditions[echelon.conditions[k]].value;
    values[k] = value ? (*value)({position[0], position[1], position[2], time}) : 0;
  }
  return values;
}

NodalValues Supports::prescribed(double time) const {
  NodalValues result(mesh_.layout->size() * components_);
  for (const Echelon &echelon : echelons_)
    for (const std::uint32_t node : echelon.nodes) {
      const Eigen::VectorXd values = values_at(echelon, node, time);
      for (std::size_t row = 0; row < echelon.pivots.size(); ++row)
        result[node * components_ + echelon.pivots[row]] = echelon.mix.row(row).dot(values);
    }
  return result;
}

void Supports::impose(NodalValues &values, const NodalValues *prescribed) const {
  for (const Constraint &held : held_) {
    values[held.index] = prescribed != nullptr ? (*prescribed)[held.index] : 0;
    for (const auto &[master, weight] : held.masters)
      values[held.index] += weight * values[master];
  }
  mesh_.interpolate_hanging(values, static_cast<int>(components_));
}

void Supports::remove_reactions(NodalValues &forces) const {
  for (const Constraint &held : held_) {
    for (const auto &[master, weight] : held.masters)
      forces[master] += weight * forces[held.index];
    forces[held.index] = 0;
  }
}

void Supports::add_reactions(const NodalValues &imbalance, std::vector<double> &totals) const {
  for (const Echelon &echelon : echelons_) {
    Eigen::VectorXd on_pivots = Eigen::VectorXd::Zero(echelon.rows.rows());
    for (const std::uint32_t node : echelon.nodes)
      for (std::size_t row = 0; row < echelon.pivots.size() && mesh_.layout->owns(node); ++row)
        on_pivots[row] += imbalance[node * components_ + echelon.pivots[row]];
    for (std::size_t k = 0; k < echelon.conditions.size(); ++k) {
      const Loading::Condition &condition = problem_.loading.conditions[echelon.conditions[k]];
      for (int axis = 0; axis < mesh_.dim; ++axis)
        totals[3 * condition.boundary + axis] += echelon.mix.col(k).dot(on_pivots) * condition.row[axis];
    }
  }
}

std::string Supports::free_motion(int piece) const {
  std::vector<bool> in_piece(mesh_.positions.size());
  for (std::size_t cell = 0; cell < mesh_.cells.size(); ++cell)
    if (problem_.mesh.cells[mesh_.cells[cell].key.coarse_cell].piece == piece)
      for (int node = 0; node < reference_cell::power(3, mesh_.dim); ++node)
        in_piece[mesh_.nodes_of(cell)[node]] = true;

  const int count = mesh_.dim == 2 ? 3 : 6;
  const Point origin = problem_.mesh.bounding_box()[0];
  const double size = problem_.mesh.diameter();
  std::vector<double> sums(count * count);
  for (const Echelon &echelon : echelons_)
    for (const std::uint32_t node : echelon.nodes) {
      if (!in_piece[node])
        continue;
      const Point &at = mesh_.positions[node];
      const Eigen::MatrixXd resisted = echelon.rows.lazyProduct(rigid_motions(
          problem_.continuum, {(at[0] - origin[0]) / size, (at[1] - origin[1]) / size, (at[2] - origin[2]) / size}));
      Eigen::Map<Eigen::MatrixXd>(sums.data(), count, count) += resisted.transpose().lazyProduct(resisted);
    }
  sums = mesh_.layout->communicator().sum(sums);

  // Elimination on this Gram matrix meets a zero pivot at the first motion that the earlier ones can cancel.
  Eigen::Map<Eigen::MatrixXd> gram(sums.data(), count, count);
  const double negligible = 1e-13 * gram.diagonal().maxCoeff();
  for (int k = 0; k < count; ++k) {
    if (gram(k, k) <= negligible)
      return k < mesh_.dim ? std::string("move along ") + "xyz"[k] : std::string("turn about ") + "zxy"[k - mesh_.dim];
    for (int row = k + 1; row < count; ++row)
      gram.row(row) -= gram(row, k) / gram(k, k) * gram.row(k);
  }
  return "";
}

bool Supports::has_contradiction(double time) const {
  double mismatch = 0;
  double scale = 0;
  mesh_.layout->communicator().together([&] {
    const NodalValues held = prescribed(time);
    for (const Echelon &echelon : echelons_)
      for (const std::uint32_t node : echelon.nodes) {
        const Eigen::VectorXd values = values_at(echelon, node, time);
        const Eigen::Map<const Eigen::VectorXd> unknowns(&held[node * components_], echelon.rows.cols());
        scale = std::max(scale, values.cwiseAbs().maxCoeff());
        for (Eigen::Index k = 0; k < values.size(); ++k)
          mismatch = std::max(
              mismatch, std::abs(problem_.loading.conditions[echelon.conditions[k]].row.dot(unknowns) - values[k]));
      }
  });
  return mesh_.layout->communicator().max(mismatch) > 1e-6 * mesh_.layout->communicator().max(scale);
}

} // namespace alveole::micromorphic
