#include <alveole/solvers/micromorphic/load_path.h>

#include <fmt/core.h>

#include <numeric>

namespace alveole::micromorphic {
namespace {

// While the material softens, these shares of the peak load steer the step.
constexpr double smooth_bend = 0.002; // the miss of the extrapolated load on a smooth curve
constexpr double sudden_bend = 0.02;  // a miss that may hide a snap-back
constexpr double arc_load_change = 0.02;

// Shares of the largest step.
constexpr double arc_length_from = 1.0 / 16;
constexpr double jump_from = 1.0 / 1024;

double load_of(const std::vector<double> &forces) {
  return std::sqrt(std::inner_product(forces.begin(), forces.end(), forces.begin(), 0.0));
}

} // namespace

LoadPath::LoadPath(const Input &input, const Problem &problem, Log &log, Timings &timings)
    : input_(input), end_time_(problem.loading.end_time), log_(log), timings_(timings) {
  position_.step = input.first.value_or(*input.largest);
  position_.boundary_forces.resize(3 * problem.mesh.boundaries.size());
}

void LoadPath::validate(const Input &input, double end_time) {
  for (const Parameter<double> *step : {&input.first, &input.smallest})
    if (step->value_or(0) > *input.largest)
      throw(step->given() ? *step : input.largest)
          .error("the first and the smallest step cannot exceed the largest", "Lower them, or raise the largest step.");
  if (end_time > 1e6 * *input.largest)
    throw input.largest.error("reaching the end time would take over a million steps", "Raise the largest step.");
}

void LoadPath::attach(Discretisation *state) {
  const auto timing = timings_.measure("setup");
  newton_.reset();
  state_ = state;
  if (state != nullptr)
    newton_ = std::make_unique<Newton>(input_.newton, *state, log_, timings_);
}

Newton::Outcome LoadPath::attempt(const Newton::Start &start) {
  Newton::Outcome outcome = newton_->solve(start, position_.force_scale);
  position_.iterations += outcome.iterations;
  return outcome;
}

double LoadPath::next_time() const {
  const double step = std::min(position_.step, *input_.largest);
  const double multiple = *input_.largest * (std::floor((position_.time + 0.2 * step) / *input_.largest) + 1);
  const double landmark = multiple > (1 - 1e-9) * end_time_ ? end_time_ : multiple;
  return landmark <= position_.time + 1.2 * step ? landmark : position_.time + step;
}

/// How far the change of load up to `time` goes on in the direction of the last one; 0 if it turns back.
double LoadPath::share_of_last_increment(double time) const {
  if (position_.steps == 0)
    return 0;
  std::array<Discretisation::Loads, 3> loads = {state_->loads_at(position_.previous_time),
                                                state_->loads_at(position_.time), state_->loads_at(time)};
  for (Discretisation::Loads &load : loads)
    state_->mesh.layout->sum_shares(load.forces, state_->components());
  std::optional<double> share;
  for (const auto kind : {&Discretisation::Loads::prescribed, &Discretisation::Loads::forces}) {
    NodalValues &last = loads[1].*kind;
    NodalValues &next = loads[2].*kind;
    add_scaled(next, -1, last);
    add_scaled(last, -1, loads[0].*kind);
    if (const double size = state_->dot(last, last); size > 0)
      share = std::min(share.value_or(4.0), state_->dot(next, last) / size);
  }
  return std::max(share.value_or(0.0), 0.0);
}

bool LoadPath::try_prescribed_time() {
  const double time = next_time();
  const double share = share_of_last_increment(time);
  Newton::Start start{state_->solution, time, time - position_.time, share == 0};
  add_scaled(start.guess, share, state_->increment);
  Newton::Outcome outcome = attempt(start);
  if (!outcome.converged)
    return false;

  double bend = 0;
  double allowed_bend = smooth_bend;
  if (state_->problem.softens() && state_->communicator().any(state_->body.is_softening())) {
    const double load = load_of(position_.boundary_forces);
    const double reached = load_of(outcome.boundary_forces);
    bend = std::abs(reached - load - share * (load - position_.previous_load)) / std::max(position_.peak_load, reached);
    if (std::abs(reached - load) < 4 * bend * position_.peak_load) { // a peak is within a few steps
      allowed_bend /= 4;
      if (bend > smooth_bend && load > 0.99 * position_.peak_load &&
          position_.step > arc_length_from * *input_.largest && position_.step >= 2 * *input_.smallest)
        return false;
    }
  }
  if (bend > sudden_bend) {
    if (position_.step > (*input_.most_arc_steps > 0 ? jump_from : arc_length_from) * *input_.largest &&
        position_.step >= 2 * *input_.smallest)
      return false;
    log_.warning("The load jumps within one small step, as in a snap-back that was not followed.");
  }
  accept(std::move(outcome));
  position_.arc_steps = 0;
  position_.easy_steps = bend < allowed_bend / 4 ? position_.easy_steps + 1 : 0;
  if (bend > allowed_bend && position_.step > arc_length_from * *input_.largest) {
    position_.step /= 2;
  } else if (position_.easy_steps >= 2) {
    position_.step = std::min(2 * position_.step, *input_.largest);
    position_.easy_steps = 1;
  }
  return true;
}

std::optional<NodalValues> LoadPath::softening_normal(const NodalValues &guess) {
  NodalValues forces;
  const double time_step = std::abs(position_.time - position_.previous_time);
  if (state_->communicator().any(!state_->body.try_step(guess, time_step, forces)) ||
      !state_->communicator().any(state_->body.is_softening()))
    return std::nullopt;
  NodalValues normal = state_->body.softening_direction();
  state_->mesh.layout->sum_shares(normal, state_->components());
  return normal;
}

/// Repeats `scale` times the last increment's strain in the softening zone.
bool LoadPath::try_arc_length(double scale) {
  const double time_step = scale * (position_.time - position_.previous_time);
  Newton::Start start{state_->solution, position_.time + time_step, std::abs(time_step)};
  add_scaled(start.guess, scale, state_->increment);
  start.normal = softening_normal(start.guess);
  if (!start.normal || start.time < 0 || start.time > end_time_)
    return false;
  Newton::Outcome outcome = attempt(start);
  const double load_change =
      std::abs(load_of(outcome.boundary_forces) - load_of(position_.boundary_forces)) / position_.peak_load;
  const double time_change = outcome.time - position_.time;
  if (!outcome.converged || load_change > 3 * arc_load_change || std::abs(time_change) > 2 * *input_.largest ||
      outcome.time > end_time_)
    return false;

  accept(std::move(outcome));
  log_.note("Softening made it necessary to follow the path by its arc length, on which t may fall.");
  if (time_change > arc_length_from * *input_.largest || position_.time + 2 * time_change > end_time_) {
    position_.arc_steps = 0;
    position_.step = 2 * arc_length_from * *input_.largest;
    return true;
  }
  ++position_.arc_steps;
  // Under arc length control the step is the scale of the next increment.
  const double change = std::max(load_change / arc_load_change, std::abs(time_change) / *input_.largest);
  position_.step = change > 1.2 ? 0.5 : change < 0.5 && scale >= 1 ? 2 : 1;
  return true;
}

void LoadPath::advance() {
  if (position_.arc_steps > 0) {
    if (*input_.most_arc_steps > 0 && position_.arc_steps >= *input_.most_arc_steps)
      fail(fmt::format("{} steps along the arc length have not brought t to rise again", position_.arc_steps),
           "A force above the peak cannot be reached. If a displacement is prescribed, raise Micromorphic/Steps/Most "
           "arc length steps and add --resume.");
    for (; *input_.most_arc_steps > 0 && position_.step > jump_from; position_.step /= 2)
      if (try_arc_length(position_.step))
        return;
    position_.arc_steps = 0;
    position_.step = arc_length_from * *input_.largest;
  }
  for (;; position_.step /= 2) {
    if (try_prescribed_time())
      return;
    position_.easy_steps = 0;
    const double share = *input_.most_arc_steps > 0 && position_.step <= arc_length_from * *input_.largest
                             ? share_of_last_increment(next_time())
                             : 0;
    if (share > 0 && try_arc_length(share))
      return;
    if (position_.step < 2 * std::max(*input_.smallest, 1e-14 * position_.time)) // below that, t stands still
      fail(fmt::format("Newton's method does not converge with a step of {:.3g}", position_.step),
           "The load may exceed what the body can carry: prescribe a displacement, or lower the load.");
  }
}

void LoadPath::accept(Newton::Outcome outcome) {
  state_->body.commit();
  state_->increment = outcome.solution;
  add_scaled(state_->increment, -1, state_->solution);
  state_->solution = std::move(outcome.solution);
  position_.previous_time = position_.time;
  position_.time = outcome.time;
  position_.previous_load = load_of(position_.boundary_forces);
  position_.boundary_forces = outcome.boundary_forces;
  position_.peak_load = std::max(position_.peak_load, load_of(position_.boundary_forces));
  position_.force_scale = outcome.force_scale;
  ++position_.steps;
  residuals_ = outcome.residuals;
}

void LoadPath::restore_equilibrium() {
  Newton::Start start{state_->solution, position_.time, 0};
  Newton::Outcome outcome;
  if (position_.arc_steps == 0)
    outcome = attempt(start);
  if (!outcome.converged) { // on an unstable branch the load must give way
    NodalValues ahead = state_->solution;
    add_scaled(ahead, 1, state_->increment);
    start.normal = softening_normal(ahead);
    outcome = attempt(start);
  }
  if (!outcome.converged) {
    log_.warning("Equilibrium could not be restored right after a change of mesh, and was left to the next step.");
    return;
  }
  state_->body.commit();
  state_->solution = std::move(outcome.solution);
  const double load = load_of(position_.boundary_forces);
  const double jump = load_of(outcome.boundary_forces) - load;
  position_.previous_load += jump;
  position_.previous_time += outcome.time - position_.time;
  position_.time = outcome.time;
  position_.boundary_forces = outcome.boundary_forces;
  if (position_.peak_load > 0)
    position_.largest_remeshing_jump = std::max(position_.largest_remeshing_jump, std::abs(jump) / position_.peak_load);
}

void LoadPath::fail(const std::string &cause, const std::string &remedy) {
  NodalValues forces;
  state_->body.try_step(state_->solution, 0, forces);             // back from the failed trial
  position_.step = position_.arc_steps > 0 ? 1 : *input_.largest; // for a run that resumes with other settings
  throw SolutionFailure(fmt::format("the solution ends at t = {:.6g}: {}\n  {} The results up to there are kept.",
                                    position_.time, cause, remedy));
}

void LoadPath::save(ByteWriter &writer) const {
  const Position &at = position_;
  writer << at.time << at.previous_time << at.step << at.force_scale << at.previous_load << at.peak_load
         << at.largest_remeshing_jump << at.steps << at.iterations << at.easy_steps << at.arc_steps
         << at.boundary_forces;
}

void LoadPath::restore(ByteReader &reader) {
  Position &at = position_;
  reader >> at.time >> at.previous_time >> at.step >> at.force_scale >> at.previous_load >> at.peak_load >>
      at.largest_remeshing_jump >> at.steps >> at.iterations >> at.easy_steps >> at.arc_steps >> at.boundary_forces;
}

} // namespace alveole::micromorphic
