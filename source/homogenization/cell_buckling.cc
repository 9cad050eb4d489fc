#include <alveole/homogenization/cell_buckling.h>
#include <alveole/homogenization/periodic_matrix.h>
#include <alveole/linear_algebra/buckling.h>

namespace alveole {
namespace {

template <class Scalar> struct Eigenproblem {
  Unknowns unknowns;
  PeriodicMatrix stiffness, geometric;
  BucklingSolver<Scalar> solver;
  std::size_t nodes;

  Eigenproblem(const CellModel &model, const ElementMatrices &geometric_matrices, Unknowns::Motion motion)
      : unknowns(model, motion), stiffness(model.mesh, unknowns, model.stiffness),
        geometric(model.mesh, unknowns, geometric_matrices, PeriodicMatrix::Zeros::dropped),
        nodes(model.mesh.nodes.size()) {}

  CellMode on_nodes(const typename BucklingSolver<Scalar>::Mode &mode, const Eigen::Vector3d &wave_vector) const {
    CellMode result{mode.factor, wave_vector, std::vector<std::complex<double>>(6 * nodes)};
    std::complex<double> largest = 0;
    for (std::size_t node = 0; node < nodes; ++node)
      for (int component = 0; component < 6; ++component)
        if (const int number = unknowns(node, component); number >= 0) {
          result.amplitudes[6 * node + component] = mode.shape[number];
          if (component < 3 && std::abs(mode.shape[number]) > std::abs(largest))
            largest = mode.shape[number];
        }
    if (largest != 0.0)
      for (std::complex<double> &amplitude : result.amplitudes)
        amplitude /= largest;
    return result;
  }
};

} // namespace

Eigen::VectorXd CellMode::element_motion(const std::vector<NodeImage> &element, const Shift &cell) const {
  Eigen::VectorXd motion(6 * element.size());
  Eigen::Index row = 0;
  for (const NodeImage &image : element) {
    const std::complex<double> phase = bloch_phase(wave_vector, image.shift + cell);
    for (int component = 0; component < 6; ++component)
      motion[row++] = (phase * amplitudes[6 * image.node + component]).real();
  }
  return motion;
}

/// Each kind of problem is assembled when it is first needed.
struct CellBuckling::State {
  CellModel model;
  ElementMatrices geometric;
  std::optional<Eigenproblem<double>> periodic = {};
  std::optional<Eigenproblem<std::complex<double>>> bloch = {};
};

CellBuckling::CellBuckling(const CellModel &model, const ElementMatrices &geometric)
    : state_(new State{model, geometric}) {}

CellBuckling::~CellBuckling() = default;

int CellBuckling::directions() const { return state_->model.mesh.periodicity.directions; }

std::vector<CellMode> CellBuckling::periodic_modes(int count) {
  auto &problem = state_->periodic;
  if (!problem)
    problem.emplace(state_->model, state_->geometric, Unknowns::Motion::periodic);
  std::vector<CellMode> modes;
  for (const auto &mode :
       problem->solver.lowest_modes(problem->stiffness.periodic(), problem->geometric.periodic(), count))
    modes.push_back(problem->on_nodes(mode, Eigen::Vector3d::Zero()));
  return modes;
}

std::optional<CellMode> CellBuckling::lowest_mode(const Eigen::Vector3d &wave_vector, std::optional<double> limit) {
  if ((wave_vector.array() == wave_vector.array().round()).all()) {
    const std::vector<CellMode> modes = periodic_modes();
    return modes.empty() || (limit && modes.front().factor >= *limit) ? std::nullopt : std::optional(modes.front());
  }
  auto &problem = state_->bloch;
  if (!problem)
    problem.emplace(state_->model, state_->geometric, Unknowns::Motion::bloch_wave);
  const auto stiffness = problem->stiffness.bloch(wave_vector), geometric = problem->geometric.bloch(wave_vector);
  if (limit && problem->solver.is_stable(stiffness, geometric, *limit))
    return std::nullopt;
  const auto modes = problem->solver.lowest_modes(stiffness, geometric);
  return modes.empty() ? std::nullopt : std::optional(problem->on_nodes(modes.front(), wave_vector));
}

} // namespace alveole
