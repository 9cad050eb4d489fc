#include <alveole/linear_algebra/distributed/multigrid.h>

#include <fmt/core.h>

namespace alveole {

Multigrid::Multigrid(const NodeMatrix &matrix, std::vector<GridLevel> levels) {
  const auto unknowns = [](const NodeMatrix &on) { return on.partition().global_size() * on.components(); };
  const NodeMatrix *current = &matrix;
  levels_.reserve(levels.size());
  double worth_two_visits = unknowns(matrix) / 3.0;
  for (GridLevel &level : levels) {
    // A W-cycle, but adaptive meshes have levels of nearly one size, where it would double the work with each.
    const bool twice = unknowns(*current) <= worth_two_visits;
    if (twice)
      worth_two_visits = unknowns(*current) / 3.0;
    levels_.push_back(
        {{*current, std::move(level.patches)}, {*current, level}, current->eliminated.size(), twice ? 2 : 1});
    description_ += fmt::format("{} unknowns (phases: {}), ", unknowns(*current), levels_.back().smoother.phases());
    current = &levels_.back().coarser.matrix();
  }
  description_ += fmt::format("{} factorised", unknowns(*current));
  coarsest_ = std::make_unique<Factorisation>(*current);
}

bool Multigrid::update() {
  for (Level &level : levels_) {
    if (!level.smoother.factorise())
      return false;
    level.coarser.update_matrix();
  }
  return coarsest_->factorise();
}

void Multigrid::cycle(std::size_t depth, const double *right_side, double *solution) {
  if (depth == levels_.size()) {
    coarsest_->approximate(right_side, solution);
    return;
  }
  Level &level = levels_[depth];
  std::vector<double> fine(level.unknowns);
  std::vector<double> coarse_side(level.coarser.matrix().eliminated.size());
  std::vector<double> coarse_solution(coarse_side.size());
  level.smoother.start(right_side);
  for (int visit = 0; visit < level.visits; ++visit) {
    level.smoother.sweep(PatchSmoother::Sweep::forward);
    level.smoother.residual(fine.data());
    level.coarser.restrict_to(fine.data(), coarse_side.data());
    cycle(depth + 1, coarse_side.data(), coarse_solution.data());
    level.coarser.interpolate(coarse_solution.data(), fine.data());
    level.smoother.add(fine.data());
    level.smoother.sweep(PatchSmoother::Sweep::backward);
  }
  level.smoother.solution(solution);
}

} // namespace alveole
