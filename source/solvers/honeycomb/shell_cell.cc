#include <alveole/solvers/honeycomb/shell_cell.h>

namespace alveole::honeycomb {

ShellCell::ShellCell(const Core &core, const WallMesh &mesh, Shape shape)
    : faces_(core.faces), along_(mesh.along), levels_(node_positions(mesh.along)) {
  if (faces_ == Faces::tall)
    levels_.pop_back();
  const double w = core.w();
  const double b = core.b();
  const double l = core.doubled.length;
  model_.mesh.periodicity = {shape == Shape::box ? Eigen::Matrix3d{{2 * w, 0, 0}, {0, 2 * b, 0}, {0, 0, core.height}}
                                                 : Eigen::Matrix3d{{w, -w, 0}, {b, b, 0}, {0, 0, core.height}},
                             faces_ == Faces::tall ? 3 : 2};
  model_.gradient = CellModel::Gradient::sliding_faces;
  model_.stiffness = [this](std::size_t element) { return at(element).stiffness(); };

  // A double wall, with the two single walls that leave its upper end.
  const auto add_fork = [&](const Column &foot, const Column &top, const Column &right, const Column &left) {
    add_wall(foot, top, core.doubled, mesh.across_double);
    add_wall(top, right, core.single, mesh.across_single);
    add_wall(top, left, core.single, mesh.across_single);
  };
  const auto image = [](const Column &column, int i, int j) { return Column{column.first_node, {i, j, 0}}; };
  const Column first = add_column({0, 0}, true);
  if (shape == Shape::primitive) {
    add_fork(first, add_column({0, l}, true), image(first, 1, 0), image(first, 0, 1));
  } else {
    const Column second = add_column({w, b}, true);
    add_fork(first, add_column({0, l}, true), second, image(second, -1, 0));
    add_fork(second, add_column({w, b + l}, true), image(first, 1, 1), image(first, 0, 1));
  }
}

ShellCell::Column ShellCell::add_column(const Eigen::Vector2d &position, bool is_junction) {
  const Column column{model_.mesh.nodes.size(), Shift::Zero()};
  const std::bitset<6> drilling = is_junction ? 0 : 0b010000;
  // Skins leave the rotation about z free: they are thin plates, which take no drilling moment.
  const std::bitset<6> on_face = faces_ == Faces::skins ? 0b011111 : faces_ == Faces::hinged ? 0b000111 : 0;
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    model_.mesh.nodes.emplace_back(position.x(), position.y(), levels_[k]);
    model_.held.push_back(k == 0 || k + 1 == levels_.size() ? drilling | on_face : drilling);
  }
  return column;
}

void ShellCell::add_wall(const Column &from, const Column &to, const Wall &wall, const Partition &across) {
  const Eigen::Vector2d start = model_.mesh.position({from.first_node, from.shift}).head<2>();
  const Eigen::Vector2d direction = (model_.mesh.position({to.first_node, to.shift}).head<2>() - start).normalized();
  const std::vector<double> positions = node_positions(across);
  std::vector<Column> columns{from};
  for (std::size_t i = 1; i + 1 < positions.size(); ++i)
    columns.push_back(add_column(start + positions[i] * direction, false));
  columns.push_back(to);

  std::size_t left = 0;
  for (const auto &horizontal : across) {
    const std::size_t right = left + horizontal.degree;
    std::size_t bottom = 0;
    for (const auto &vertical : along_) {
      std::vector<NodeImage> nodes;
      for (std::size_t k = bottom; k <= bottom + vertical.degree; ++k)
        for (std::size_t i = left; i <= right; ++i)
          nodes.push_back({columns[i].first_node + k % levels_.size(),
                           columns[i].shift + Shift(0, 0, k == levels_.size() ? 1 : 0)});
      model_.mesh.elements.push_back(std::move(nodes));
      elements_.push_back({{horizontal, vertical},
                           wall.section.thickness,
                           ShellElement(horizontal, vertical, wall.section),
                           direction,
                           {left == 0, right + 1 == columns.size()}});
      bottom += vertical.degree;
    }
    left = right;
  }
}

Eigen::Matrix<double, 5, 6> ShellCell::Element::to_local(int node) const {
  const int column = node % (sides[0].degree + 1);
  const bool is_junction = (column == 0 && at_junction[0]) || (column == sides[0].degree && at_junction[1]);
  Eigen::Matrix<double, 5, 6> map = Eigen::Matrix<double, 5, 6>::Zero();
  map.block<1, 2>(0, 0) = direction;
  map(1, 2) = 1;
  map.block<1, 2>(2, 0) << direction.y(), -direction.x();
  map.block<1, 2>(3, 3) = is_junction ? direction : Eigen::Vector2d::UnitX();
  map(4, 5) = 1;
  return map;
}

Eigen::MatrixXd ShellCell::Element::stiffness() const {
  const Eigen::MatrixXd local = shell.stiffness();
  const int nodes = shell.nodes();
  // Each of a node's six unknowns makes one or two of the local ones, so the rotation goes by whole columns and rows.
  const auto rotate_columns = [&](const Eigen::MatrixXd &matrix) {
    Eigen::MatrixXd rotated = Eigen::MatrixXd::Zero(matrix.rows(), 6 * nodes);
    for (int node = 0; node < nodes; ++node) {
      const auto map = to_local(node);
      for (int i = 0; i < 5; ++i)
        for (int j = 0; j < 6; ++j)
          if (map(i, j) != 0)
            rotated.col(6 * node + j) += map(i, j) * matrix.col(5 * node + i);
    }
    return rotated;
  };
  return rotate_columns(rotate_columns(local).transpose());
}

ElementMatrices ShellCell::geometric(const ElasticCell &solved, const VoigtVector &stress) const {
  return [this, &solved, strain = VoigtVector(solved.compliance() * stress)](std::size_t index) {
    const Element &element = at(index);
    const int nodes = element.shell.nodes();
    const Eigen::VectorXd motion = solved.element_motion(index).lazyProduct(strain);
    Eigen::VectorXd local(5 * nodes);
    for (int node = 0; node < nodes; ++node)
      local.segment<5>(5 * node) = element.to_local(node) * motion.segment<6>(6 * node);
    const Eigen::MatrixXd scalar = element.shell.geometric_stiffness(local);
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(6 * nodes, 6 * nodes);
    for (int axis = 0; axis < 3; ++axis)
      matrix(Eigen::seqN(axis, nodes, 6), Eigen::seqN(axis, nodes, 6)) = scalar;
    return matrix;
  };
}

} // namespace alveole::honeycomb
