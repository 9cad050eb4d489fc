#include <alveole/solvers/micromorphic/adaptivity.h>

#include <algorithm>

namespace alveole::micromorphic {
namespace {

Survey survey_of(const Discretisation &state, const Forest &forest) {
  const auto gradient_jumps = [&] {
    const double typical_value =
        std::sqrt(state.dot(state.solution, state.solution) / state.mesh.layout->global_size());
    const double rounding = 1e-7 * typical_value * std::pow(state.problem.mesh.diameter(), state.mesh.dim / 2.0 - 1);
    std::vector<double> jumps = forest.gradient_jumps(state.mesh, state.solution);
    std::replace_if(
        jumps.begin(), jumps.end(), [&](double jump) { return jump < rounding; }, 0.0);
    return jumps;
  };
  Survey survey{state.communicator(), {}, gradient_jumps};
  std::vector<double> strains(state.body.points_per_cell());
  for (std::size_t cell = 0; cell < state.mesh.cells.size(); ++cell) {
    for (int point = 0; point < state.body.points_per_cell(); ++point)
      strains[point] = state.body.plastic_strain(cell, point);
    const auto [least, most] = std::minmax_element(strains.begin(), strains.end());
    const RegionLaw &law = state.body.law(cell);
    survey.cells.push_back({state.mesh.size_of(cell), *least, *most, law.material->softening_onset(), law.band_length});
  }
  return survey;
}

} // namespace

Adaptivity::Adaptivity(const Input &input, int initial_level)
    : initial_level_(initial_level), levels_(*input.levels), indicator_(input.indicator.create()) {
  if (initial_level_ + levels_ > 17)
    throw input.levels.error("with the refinements this makes more than 17 levels",
                             "Use fewer, on a finer coarse mesh.");
}

std::optional<std::vector<Forest::Vote>> Adaptivity::votes(const Discretisation &state, const Forest &forest) const {
  using Vote = Forest::Vote;
  if (levels_ == 0)
    return std::nullopt;
  const std::vector<double> urgencies = indicator_->urgencies(survey_of(state, forest));
  std::vector<Vote> votes(urgencies.size(), Vote::keep);
  for (std::size_t cell = 0; cell < votes.size(); ++cell) {
    const int level = static_cast<int>(state.mesh.cells[cell].key.level) - initial_level_;
    if (urgencies[cell] > 1 && level < levels_)
      votes[cell] = Vote::refine;
    else if (urgencies[cell] < Indicator::coarsen_below && level > 0)
      votes[cell] = Vote::coarsen;
  }
  forest.settle(votes);
  const auto count = [&](Vote vote) {
    return state.communicator().sum(static_cast<double>(std::count(votes.begin(), votes.end(), vote)));
  };
  if (count(Vote::refine) == 0 && count(Vote::coarsen) < 0.1 * state.cells)
    return std::nullopt;
  return votes;
}

std::vector<double> work_of_cells(const Discretisation &state) {
  std::vector<double> work(state.mesh.cells.size(), 1.0);
  for (std::size_t cell = 0; cell < work.size(); ++cell)
    for (int point = 0; point < state.body.points_per_cell(); ++point)
      work[cell] += state.body.plastic_strain(cell, point) > 0 ? 1.0 / state.body.points_per_cell() : 0;
  return work;
}

} // namespace alveole::micromorphic
