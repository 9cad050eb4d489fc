#include <alveole/core/errors.h>
#include <alveole/homogenization/cell_decomposition.h>
#include <alveole/homogenization/elastic_cell.h>
#include <alveole/homogenization/engineering_constants.h>
#include <alveole/homogenization/periodic_matrix.h>

namespace alveole {
namespace {

using Motion = Eigen::Matrix<double, Eigen::Dynamic, 6>;

/// Less the first node's translation, which strains nothing and would cost digits in a short, stiff element.
Motion relative(Motion motion) {
  for (Eigen::Index row = motion.rows() - 6; row >= 0; row -= 6)
    motion.middleRows<3>(row) -= motion.topRows<3>().eval();
  return motion;
}

SolutionFailure mechanism() { return SolutionFailure("the cell is a mechanism: some motion of it takes no force"); }

} // namespace

ElasticCell::ElasticCell(CellModel model, Method method)
    : model_(std::move(model)), unknowns_(model_, Unknowns::Motion::periodic),
      fluctuations_(Eigen::MatrixXd::Zero(unknowns_.size(), 6)) {
  const PeriodicMesh &mesh = model_.mesh;
  Eigen::MatrixXd loads = fluctuations_;
  const PeriodicMatrix matrix(mesh, unknowns_, [&](std::size_t element) {
    Eigen::MatrixXd stiffness = model_.stiffness(element);
    const Motion forces = stiffness.lazyProduct(relative(element_motion(element)));
    const std::vector<int> numbers = unknowns_.of(mesh.elements[element]);
    for (int i = 0; i < forces.rows(); ++i)
      if (numbers[i] >= 0)
        loads.row(numbers[i]) -= forces.row(i);
    return stiffness;
  });
  if (const auto iterated = method == Method::iterative
                                ? solve_by_schwarz(matrix.periodic(), loads, decompose_frame(mesh, unknowns_))
                                : std::nullopt) {
    method_ = Method::iterative;
    fluctuations_ = *iterated;
  } else {
    Cholesky<double> cholesky;
    if (!cholesky.factorize(matrix.periodic()))
      throw mechanism();
    fluctuations_ = cholesky.solve(loads);
  }

  // As energy products, whose error is the square of the fluctuations'.
  VoigtMatrix energy = VoigtMatrix::Zero();
  for (std::size_t element = 0; element < mesh.elements.size(); ++element) {
    const Motion motion = relative(element_motion(element));
    const Motion forces = model_.stiffness(element).lazyProduct(motion);
    energy += motion.transpose().lazyProduct(forces);
  }
  stiffness_ = (energy + energy.transpose()) / (2 * mesh.periodicity.volume());
  compliance_ = compliance_of(stiffness_);
  if (!(compliance_ * stiffness_).isIdentity(1e-2) || !(compliance_.trace() * stiffness_.trace() < 1e15))
    throw mechanism();
}

Motion ElasticCell::element_motion(std::size_t element) const {
  const std::vector<NodeImage> &nodes = model_.mesh.elements[element];
  const std::vector<int> numbers = unknowns_.of(nodes);
  Motion motion = Motion::Zero(static_cast<Eigen::Index>(numbers.size()), 6);
  for (int strain = 0; strain < 6; ++strain) {
    const Eigen::Matrix3d gradient = model_.displacement_gradient(VoigtVector::Unit(strain));
    for (std::size_t n = 0; n < nodes.size(); ++n)
      motion.block<3, 1>(static_cast<Eigen::Index>(6 * n), strain) =
          gradient * (model_.mesh.position(nodes[n]) - model_.mesh.nodes.front());
  }
  for (int i = 0; i < motion.rows(); ++i)
    if (numbers[i] >= 0)
      motion.row(i) += fluctuations_.row(numbers[i]);
  return motion;
}

} // namespace alveole
