#include <alveole/linear_algebra/cone_program.h>
#include <alveole/solvers/foam/strength.h>

#include <algorithm>

namespace alveole::foam {
namespace {

/// A strut's block holds its six forces over their fully plastic values, then a bound w on n².
constexpr int block_size = ConeProgram::block_size;

/// Adds the ξ between two others at which a hinge can form: the corners of the lower convex hull of the plastic
/// moment, to 0.1 %. A moment that is linear in ξ and safe at those is safe everywhere.
void add_hinges(const StrutDesign &design, double from, double to, std::vector<double> &hinges) {
  const auto moment = [&](double xi) { return std::pow(design.profile(xi), 1.5); };
  constexpr int steps = 200;
  const double first = moment(from), last = moment(to);
  double deepest = 1.001, at = from;
  for (int i = 1; i < steps && to - from > 1e-4; ++i) {
    const double xi = from + (to - from) * i / steps;
    if (const double depth = (first + (last - first) * i / steps) / moment(xi); depth > deepest) {
      deepest = depth;
      at = xi;
    }
  }
  if (at == from)
    return;
  hinges.push_back(at);
  add_hinges(design, from, at, hinges);
  add_hinges(design, at, to, hinges);
}

ConeProgram yield_conditions(const StrutDesign &design) {
  std::vector<double> hinges{-0.5, 0.5};
  add_hinges(design, -0.5, 0.5, hinges);
  ConeProgram program;
  double thinnest = design.profile(0.5);
  for (const double xi : hinges) { // 1 − w/f² ≥ |(t, m + ξ d)| / f^1.5
    const double area = design.profile(xi), per_modulus = std::pow(area, -1.5);
    ConeProgram::Cone &cone = program.cones.emplace_back();
    cone.offset[0] = 1;
    cone.slope(0, 6) = -1 / (area * area);
    cone.slope(1, 1) = cone.slope(2, 2) = cone.slope(3, 3) = per_modulus;
    cone.slope(2, 4) = cone.slope(3, 5) = xi * per_modulus;
    thinnest = std::min(thinnest, area);
  }
  ConeProgram::Cone &bound = program.cones.emplace_back(); // w ≥ n² is w + c² ≥ |(w − c², 2cn)| for any c
  bound.offset.head<2>() << 1, -1;
  bound.slope(0, 6) = bound.slope(1, 6) = 1 / (thinnest * thinnest);
  bound.slope(2, 0) = 2 / thinnest;
  program.interior = thinnest * thinnest / 3 * ConeProgram::Block::Unit(6);
  return program;
}

} // namespace

struct PlasticCollapse::State {
  ConeProgram conditions;
  int joint_equations;
  VoigtMatrix compliance;
  std::vector<Eigen::Triplet<double>> equilibrium = {};
  std::vector<VoigtMatrix> stresses = {}; ///< the macroscopic stress that each strut's forces contribute
};

PlasticCollapse::PlasticCollapse(const Frame &frame, const ElasticCell &cell, double yield_stress)
    : state_(new State{yield_conditions(frame.design()), cell.unknowns(), cell.compliance()}) {
  const PeriodicMesh &mesh = cell.model().mesh;
  const Unknowns unknowns(cell.model(), Unknowns::Motion::periodic);
  for (std::size_t strut = 0; strut < frame.struts(); ++strut) {
    const CrossSection section = frame.section(strut);
    Beam::Forces limits = Beam::Forces::Constant(section.plastic_modulus);
    limits.head<2>() << section.area, section.plastic_torsion_modulus / std::sqrt(3.0);
    const Eigen::Matrix<double, 6, 12> work = (yield_stress * limits).asDiagonal() * frame.beam(strut).compatibility();
    const std::vector<int> numbers = unknowns.of(mesh.elements[strut]);
    for (int j = 0; j < 12; ++j)
      for (int i = 0; i < 6 && numbers[j] >= 0; ++i)
        state_->equilibrium.emplace_back(numbers[j], block_size * strut + i, work(i, j));
    // By virtual work, on any motion that has the unit strains.
    state_->stresses.emplace_back(work.lazyProduct(cell.element_motion(strut)).transpose() / mesh.periodicity.volume());
  }
}

PlasticCollapse::~PlasticCollapse() = default;

double PlasticCollapse::factor(const VoigtVector &stress, double estimate) const {
  // One strain measures the multiple of `stress`; five on which it does no work keep the direction.
  const VoigtVector strain = state_->compliance * stress / stress.dot(state_->compliance * stress);
  const VoigtMatrix across = VoigtMatrix::Identity() - strain * stress.transpose();
  int dependent = 0;
  strain.cwiseProduct(stress).maxCoeff(&dependent);

  ConeProgram program = state_->conditions;
  std::vector<Eigen::Triplet<double>> entries = state_->equilibrium;
  program.gain.setZero(static_cast<Eigen::Index>(block_size * state_->stresses.size()));
  int first = 0;
  for (const VoigtMatrix &own : state_->stresses) {
    program.gain.segment<6>(first) = own.transpose() * strain;
    for (int row = 0; row < 5; ++row)
      for (int i = 0; i < 6; ++i)
        entries.emplace_back(state_->joint_equations + row, first + i,
                             own.col(i).dot(across.col(row + (row >= dependent))));
    first += block_size;
  }
  program.equations.resize(state_->joint_equations + 5, program.gain.size());
  program.equations.setFromTriplets(entries.begin(), entries.end());
  if (const std::optional<double> factor = maximise(program, estimate))
    return *factor;
  throw SolutionFailure("the limit analysis did not converge; 'Plastic collapse = false' gives first yield alone");
}

} // namespace alveole::foam
