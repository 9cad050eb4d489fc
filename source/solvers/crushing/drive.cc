#include <alveole/solvers/crushing/drive.h>
#include <alveole/solvers/crushing/plane.h>

namespace alveole::crushing {

/// The speed is V sin²(π t / 2T) = V (1 − cos(π t / T)) / 2 up to T, when the platen has travelled V T / 2.
Drive::Drive(const PlatensInput &input, double height, double time_step)
    : speed_(*input.speed), mass_(*input.striker_mass), gravity_(*input.gravity), time_step_(time_step) {
  if (is_striker() && *input.ramp_strain > 0)
    throw input.ramp_strain.error("a striker hits at its full speed", "Set it to 0, or leave out the Striker mass.");
  if (!is_striker() && gravity_ > 0)
    throw input.gravity.error("it acts on a striker alone, and there is none", "Set a Striker mass, or leave it out.");
  const double ramp_time = 2 * *input.ramp_strain * height / speed_;
  if (ramp_time < 2 * time_step) {
    state.speed = speed_;
    return;
  }
  const double angle = pi * time_step / ramp_time;
  step_cosine_ = std::cos(angle);
  step_sine_ = std::sin(angle);
  state.cosine = std::cos(angle / 2);
  state.sine = std::sin(angle / 2);
}

/// The force has no useful bound. If it leaps beyond these margins, the stop is seen up to `steps` steps late.
bool Drive::may_stop_within(double steps, double force) const {
  constexpr double force_margin = 10;
  constexpr double slow = 0.05;
  const bool has_felt_nothing_yet = state.travel < steps * time_step_ * speed_;
  return has_felt_nothing_yet || state.speed - steps * time_step_ * force_margin * force / mass_ < slow * speed_;
}

void Drive::advance(double force) {
  if (is_striker())
    state.speed += time_step_ * (gravity_ - force / mass_);
  else if (state.sine > 0)
    state = {state.travel, speed_ * (1 - state.cosine) / 2, state.cosine * step_cosine_ - state.sine * step_sine_,
             state.sine * step_cosine_ + state.cosine * step_sine_};
  else
    state.speed = speed_;
  state.travel += state.speed * time_step_;
}

} // namespace alveole::crushing
