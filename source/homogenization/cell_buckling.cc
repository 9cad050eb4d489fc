#include <alveole/homogenization/cell_buckling.h>
#include <alveole/homogenization/periodic_matrix.h>
#include <alveole/linear_algebra/buckling.h>

#include <deque>

namespace alveole {
namespace {

template <class Mode>
CellMode on_nodes(const Mode &mode, const Eigen::Vector3d &wave_vector, const Unknowns &unknowns, std::size_t nodes) {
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

struct BlochProblem {
  Unknowns unknowns;
  PeriodicMatrix stiffness, geometric;
  BucklingSolver<std::complex<double>> solver;

  BlochProblem(const CellModel &model, const ElementMatrices &geometric_matrices)
      : unknowns(model, Unknowns::Motion::bloch_wave), stiffness(model.mesh, unknowns, model.stiffness),
        geometric(model.mesh, unknowns, geometric_matrices, PeriodicMatrix::Zeros::dropped) {}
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

std::vector<std::vector<CellMode>> periodic_modes(const CellModel &model, const std::vector<ElementMatrices> &loads,
                                                  int count) {
  if (loads.empty())
    return {};
  const Unknowns unknowns(model, Unknowns::Motion::periodic);
  const PeriodicMatrix stiffness(model.mesh, unknowns, model.stiffness);
  std::deque<PeriodicMatrix> geometric;
  std::vector<const LowerTriangle<double> *> matrices;
  for (const ElementMatrices &load : loads)
    matrices.push_back(&geometric.emplace_back(model.mesh, unknowns, load, PeriodicMatrix::Zeros::dropped).periodic());
  std::vector<std::vector<CellMode>> modes;
  for (const auto &of_load : BucklingSolver<double>().lowest_modes(stiffness.periodic(), matrices, count)) {
    modes.emplace_back();
    for (const auto &mode : of_load)
      modes.back().push_back(on_nodes(mode, Eigen::Vector3d::Zero(), unknowns, model.mesh.nodes.size()));
  }
  return modes;
}

struct CellBuckling::State {
  CellModel model;
  ElementMatrices geometric;
  std::optional<BlochProblem> bloch = {}; // assembled when it is first needed
};

CellBuckling::CellBuckling(const CellModel &model, const ElementMatrices &geometric)
    : state_(new State{model, geometric}) {}

CellBuckling::~CellBuckling() = default;

int CellBuckling::directions() const { return state_->model.mesh.periodicity.directions; }

std::vector<CellMode> CellBuckling::periodic_modes(int count) {
  return alveole::periodic_modes(state_->model, {state_->geometric}, count).front();
}

std::optional<CellMode> CellBuckling::lowest_mode(const Eigen::Vector3d &wave_vector, std::optional<double> limit) {
  if ((wave_vector.array() == wave_vector.array().round()).all()) {
    const std::vector<CellMode> modes = periodic_modes();
    return modes.empty() || (limit && modes.front().factor >= *limit) ? std::nullopt : std::optional(modes.front());
  }
  auto &problem = state_->bloch;
  if (!problem)
    problem.emplace(state_->model, state_->geometric);
  const auto stiffness = problem->stiffness.bloch(wave_vector), geometric = problem->geometric.bloch(wave_vector);
  if (limit && problem->solver.is_stable(stiffness, geometric, *limit))
    return std::nullopt;
  const auto modes = problem->solver.lowest_modes(stiffness, geometric);
  if (modes.empty())
    return std::nullopt;
  return on_nodes(modes.front(), wave_vector, problem->unknowns, state_->model.mesh.nodes.size());
}

} // namespace alveole
