#include <alveole/core/errors.h>
#include <alveole/homogenization/periodic_matrix.h>
#include <alveole/solvers/honeycomb/condensed_cell.h>

#include <map>

namespace alveole::honeycomb {
namespace {

/// A cell cut loose from its neighbours: each image of a shared node is a node of its own, after all inner ones.
struct CutCell {
  explicit CutCell(const CellModel &whole) {
    const std::size_t count = whole.mesh.nodes.size();
    std::vector<bool> is_shared(count);
    for (const auto &element : whole.mesh.elements)
      for (const NodeImage &image : element)
        is_shared[image.node] = is_shared[image.node] || !image.shift.isZero();

    std::vector<std::size_t> numbers(count); // in `model` of an inner node, and in `rim` of a shared one
    for (std::size_t node = 0; node < count; ++node)
      numbers[node] = add_node(is_shared[node] ? rim : model, whole, {node});
    first_shared = model.mesh.nodes.size();
    rim.mesh.periodicity = whole.mesh.periodicity;
    rim.mesh.elements.resize(1);

    std::map<std::tuple<std::size_t, int, int, int>, std::size_t> copies;
    for (std::vector<NodeImage> element : whole.mesh.elements) {
      for (NodeImage &image : element) {
        if (!is_shared[image.node]) {
          image = {numbers[image.node]};
          continue;
        }
        const auto [copy, is_new] = copies.try_emplace({image.node, image.shift.x(), image.shift.y(), image.shift.z()});
        if (is_new) {
          copy->second = add_node(model, whole, image);
          rim.mesh.elements[0].push_back({numbers[image.node], image.shift});
        }
        image = {copy->second};
      }
      model.mesh.elements.push_back(std::move(element));
    }
  }

  static std::size_t add_node(CellModel &to, const CellModel &whole, const NodeImage &image) {
    to.mesh.nodes.push_back(whole.mesh.position(image));
    to.held.push_back(whole.held[image.node]);
    return to.held.size() - 1;
  }

  CellModel model;
  CellModel rim; ///< the shared nodes, with one element on their images in the order of `model`
  std::size_t first_shared;
};

} // namespace

CellBuckling condensed_buckling(const CellModel &model, const ElementMatrices &geometric, double factor) {
  CutCell cut(model);
  const Unknowns unknowns(cut.model, Unknowns::Motion::bloch_wave);
  std::vector<int> rows; // of the one element, for each shared unknown
  for (std::size_t node = cut.first_shared; node < cut.model.held.size(); ++node)
    for (int component = 0; component < 6; ++component)
      if (unknowns(node, component) >= 0)
        rows.push_back(static_cast<int>(6 * (node - cut.first_shared)) + component);
  const auto shared = static_cast<Eigen::Index>(rows.size());
  const Eigen::Index inner = unknowns.size() - shared;

  const LowerTriangle<double> k = PeriodicMatrix(cut.model.mesh, unknowns, model.stiffness).periodic();
  const LowerTriangle<double> g =
      PeriodicMatrix(cut.model.mesh, unknowns, geometric, PeriodicMatrix::Zeros::dropped).periodic();
  LowerTriangle<double> loaded = k + factor * g;
  Cholesky<double> cholesky;
  const double least_factor = 1e-6 * factor;
  while (!cholesky.factorize(loaded.topLeftCorner(inner, inner))) {
    if (factor == 0)
      throw SolutionFailure("the stiffness of the cell's walls is too ill-conditioned to factorise");
    factor = factor > least_factor ? 0.7 * factor : 0;
    loaded = k + factor * g;
  }

  const LowerTriangle<double> coupling = loaded.bottomLeftCorner(shared, inner);
  Eigen::MatrixXd shapes(unknowns.size(), shared);
  shapes << -cholesky.solve(coupling.transpose()), Eigen::MatrixXd::Identity(shared, shared);
  const Eigen::MatrixXd schur =
      Eigen::MatrixXd(loaded.bottomRightCorner(shared, shared)) + coupling * shapes.topRows(inner);
  const Eigen::MatrixXd forces = g.selfadjointView<Eigen::Lower>() * shapes;
  Eigen::MatrixXd reduced = Eigen::MatrixXd::Zero(shared, shared);
  reduced.triangularView<Eigen::Lower>() = shapes.transpose() * forces;

  const auto as_element = [&](const Eigen::MatrixXd &lower) -> ElementMatrices {
    const auto size = static_cast<Eigen::Index>(6 * cut.rim.mesh.elements[0].size());
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
    matrix(rows, rows) = Eigen::MatrixXd(lower.selfadjointView<Eigen::Lower>());
    return [matrix](std::size_t) { return matrix; };
  };
  cut.rim.stiffness = as_element(schur - factor * reduced);
  return {cut.rim, as_element(reduced)};
}

} // namespace alveole::honeycomb
