#include <alveole/mesh/level_mesh.h>
#include <alveole/solvers/micromorphic/newton.h>

#include <algorithm>

namespace alveole::micromorphic {

Newton::Newton(const Input &input, Discretisation &state, Log &log, Timings &timings)
    : input_(input), state_(state), timings_(timings),
      matrix_(*state.mesh.layout, state.components(), state.mesh.cell_nodes, state.mesh.nodes_per_cell(),
              state.supports.constraints()) {
  state.body.add_elastic_stiffness(matrix_);
  matrix_.compress();
  if (state.components() > state.mesh.dim) // a classical matrix is cheap to assemble, and a copy would double it
    matrix_.keep(state.mesh.dim);
  const GridLevels levels = [&](double coarsest_nodes) { return grid_levels(state.mesh, coarsest_nodes); };
  linear_solver_ = input.linear_solver.create(
      {matrix_.by_nodes(), state.communicator(), state.components(), state.mesh.dim, levels, log});
}

NodalValues Newton::on_free_unknowns(NodalValues forces) const {
  state_.mesh.condense_hanging(forces, state_.components());
  state_.supports.remove_reactions(forces);
  return forces;
}

double Newton::norm(const NodalValues &forces) const {
  // What works on χ is a force times a length.
  const double per_length = std::pow(state_.cells / state_.volume, 1.0 / state_.mesh.dim);
  NodalValues scaled = forces;
  for (std::size_t first = 0; first < scaled.size(); first += state_.components())
    for (int component = state_.mesh.dim; component < state_.components(); ++component)
      scaled[first + component] *= per_length;
  return std::sqrt(state_.dot(scaled, scaled));
}

bool Newton::evaluate(Iterate &iterate) {
  const auto timing = timings_.measure("assembly");
  if (state_.communicator().any(!state_.body.try_step(iterate.values, iterate.time_step, iterate.internal)))
    return false;
  iterate.residual = iterate.internal;
  add_scaled(iterate.residual, -1, iterate.loads.forces);
  iterate.residual = on_free_unknowns(std::move(iterate.residual));
  return true;
}

/// A guess that misses the prescribed values is not forced onto them, which would strain the boundary cells alone:
/// the first correction spreads the difference through the tangent.
bool Newton::begin(const Start &start, Iterate &iterate, bool &linearised) {
  iterate = {start.guess, state_.loads_at(start.time), {}, {}, start.time_step};
  NodalValues imposed = start.guess;
  state_.supports.impose(imposed, &iterate.loads.prescribed);
  NodalValues difference = imposed;
  add_scaled(difference, -1, start.guess);
  linearised = state_.dot(difference, difference) > 1e-24 * state_.dot(imposed, imposed);
  if (!linearised)
    iterate.values = imposed;
  if (!evaluate(iterate))
    return false;
  if (start.elastic)
    state_.body.use_elastic_tangents();
  if (linearised) {
    NodalValues forces(difference.size());
    state_.body.add_tangent_forces(difference, forces);
    add_scaled(iterate.residual, 1, on_free_unknowns(forces));
    iterate.values = imposed;
  }
  return true;
}

LinearSolver::Change Newton::update_matrix(bool first_iteration) {
  const auto timing = timings_.measure("assembly");
  const bool elastic = !state_.communicator().any(!state_.body.is_elastic());
  if (!elastic || !matrix_is_elastic_) {
    matrix_.reset();
    if (state_.components() > state_.mesh.dim)
      state_.body.add_inelastic_stiffness(matrix_);
    else
      state_.body.add_tangent_stiffness(matrix_);
    matrix_.compress();
  }
  matrix_is_elastic_ = elastic;
  if (elastic && solver_has_elastic_matrix_)
    return LinearSolver::Change::none;
  solver_has_elastic_matrix_ = elastic;
  // Each step starts afresh, so that a resumed run repeats the unbroken one.
  return first_iteration || elastic ? LinearSolver::Change::afresh : LinearSolver::Change::slight;
}

std::optional<NodalValues> Newton::correction(const NodalValues &residual, double tolerance,
                                              LinearSolver::Change change) {
  const auto timing = timings_.measure("linear_solver");
  const std::size_t first = state_.mesh.layout->first_owned() * state_.components();
  NodalValues direction(residual.size());
  if (!linear_solver_->solve(residual.data() + first, direction.data() + first, tolerance, change))
    return std::nullopt;
  for (double &value : direction)
    value = -value;
  state_.mesh.layout->update_ghosts(direction, state_.components());
  state_.supports.impose(direction);
  return direction;
}

/// The step has a potential, whose slope along the direction is the work of the residual. Regula falsi looks for a
/// point where that slope has fallen well.
bool Newton::search_line(Iterate &iterate, const NodalValues &direction, bool full_step) {
  constexpr int most_trials = 6;
  const NodalValues origin = iterate.values;
  const double initial_slope = state_.dot(direction, iterate.residual);
  std::array<double, 2> short_of = {0, 1}; // the longest length known to fall short, and its relative slope
  std::array<double, 2> beyond = {1, 0};
  double length = 1;
  for (int trial = 1;; ++trial) {
    iterate.values = origin;
    add_scaled(iterate.values, length, direction);
    if (!evaluate(iterate))
      return false;
    const double slope = state_.dot(direction, iterate.residual) / initial_slope;
    if (full_step || !(std::abs(slope) > 0.5) || (trial == 1 && slope > 0) || trial == most_trials)
      return true;
    (slope > 0 ? short_of : beyond) = {length, slope};
    length = short_of[0] + (beyond[0] - short_of[0]) * std::clamp(short_of[1] / (short_of[1] - beyond[1]), 0.15, 0.85);
  }
}

/// Adds to the correction as much of the response to a change of t as keeps it normal to `normal`.
bool Newton::step_along_path(Iterate &iterate, const NodalValues &direction, const NodalValues &normal,
                             double tolerance, double &time) {
  const double end_time = state_.problem.loading.end_time; // beyond which a load may have no value
  const double nudge = (time > (1 - 2e-6) * end_time ? -1e-6 : 1e-6) * end_time;
  Discretisation::Loads change = state_.loads_at(time + nudge);
  add_scaled(change.prescribed, -1, iterate.loads.prescribed);
  NodalValues lift(direction.size());
  state_.supports.impose(lift, &change.prescribed);
  NodalValues forces = iterate.loads.forces;
  add_scaled(forces, -1, change.forces);
  state_.body.add_tangent_forces(lift, forces);
  auto response = correction(on_free_unknowns(forces), tolerance, LinearSolver::Change::none);
  if (!response)
    return false;
  add_scaled(*response, 1, lift);

  const double nudges = -state_.dot(normal, direction) / state_.dot(normal, *response);
  time += nudges * nudge;
  if (!(time >= 0 && time <= end_time))
    return false;
  add_scaled(iterate.values, 1, direction);
  add_scaled(iterate.values, nudges, *response);
  iterate.loads = state_.loads_at(time);
  state_.supports.impose(iterate.values, &iterate.loads.prescribed);
  return evaluate(iterate);
}

std::vector<double> Newton::boundary_forces(const Iterate &iterate) const {
  NodalValues imbalance = iterate.internal;
  add_scaled(imbalance, -1, iterate.loads.forces);
  state_.mesh.condense_hanging(imbalance, state_.components());
  std::vector<double> totals = iterate.loads.totals;
  state_.supports.add_reactions(imbalance, totals);
  return state_.communicator().sum(totals);
}

Newton::Outcome Newton::solve(const Start &start, double force_scale) {
  const double tolerance = *input_.tolerance;
  Outcome outcome;
  outcome.time = start.time;
  Iterate iterate;
  bool linearised = false;
  if (!begin(start, iterate, linearised))
    return outcome;
  if (linearised && force_scale == 0) // a rigid motion has no forces to compare with
    force_scale = 1e-4 * norm(iterate.residual);

  for (;; ++outcome.iterations, linearised = false) {
    NodalValues forces = iterate.internal;
    state_.mesh.condense_hanging(forces, state_.components());
    outcome.force_scale = std::max(force_scale, norm(forces));
    const double residual = norm(iterate.residual);
    const double relative = residual > 0 ? residual / std::max(outcome.force_scale, residual) : residual;
    // Stiff penalties can lift the rounding error of the residual above the tolerance.
    const bool at_rounding =
        outcome.iterations > 1 && relative < 100 * tolerance && relative > 0.5 * outcome.residuals.back();
    outcome.residuals.push_back(relative);
    if (!linearised && (relative <= tolerance || at_rounding))
      break;
    if (!std::isfinite(residual) || outcome.iterations == *input_.most_iterations)
      return outcome;

    // As loose as quadratic convergence and the final tolerance allow.
    const double linear_tolerance = std::min(0.03, std::max(relative, 0.1 * tolerance / relative));
    const auto direction = correction(iterate.residual, linear_tolerance, update_matrix(outcome.iterations == 0));
    if (!direction ||
        !(!start.normal ? search_line(iterate, *direction, linearised)
                        : step_along_path(iterate, *direction, *start.normal, linear_tolerance, outcome.time)))
      return outcome;
  }
  outcome.converged = true;
  outcome.boundary_forces = boundary_forces(iterate);
  outcome.solution = std::move(iterate.values);
  return outcome;
}

} // namespace alveole::micromorphic
