#pragma once

#include <alveole/core/section.h>

namespace alveole::crushing {

struct PlatensInput {
  Section parent;
  Section section = parent.subsection("Platens");
  Parameter<double> speed = section.number("Speed", no_default, Range::positive(), "speed",
                                           "Of the upper platen, downwards. A striker starts with it.");
  Parameter<double> ramp_strain =
      section.number("Ramp strain", 0.0, Range::right_open(0, 1), "",
                     "The speed rises smoothly over this much strain, as a slow test needs. 0 is an impact.");
  Parameter<double> final_strain =
      section.number("Final strain", 0.8, Range::open(0, 1), "", "The platen's travel over the specimen's height.")
          .may_change_on_resume();
  Parameter<double> friction =
      section.number("Friction", 0.0, Range::closed(0, 10), "", "Coulomb's coefficient at the platens and side walls.");
  Parameter<bool> side_walls = section.flag("Side walls", false, "Fixed rigid walls touch the specimen on both sides.");
  Parameter<double> striker_mass =
      section.number("Striker mass", 0.0, Range::non_negative(), "mass",
                     "Makes the upper platen a free body, and the run ends if it comes to rest. 0 keeps the Speed.");
  Parameter<double> gravity = section.number("Gravity", 0.0, Range::non_negative(), "",
                                             "An acceleration that acts on the striker alone, downwards.");
};

/// The motion of the upper platen: prescribed, or that of a striker.
class Drive {
public:
  struct State {
    double travel = 0;
    double speed = 0;  ///< in the half step before
    double cosine = 1; ///< of π t / T in the next half step, which a fixed rotation carries on
    double sine = 0;
  };

  Drive(const PlatensInput &input, double height, double time_step);

  bool is_striker() const { return mass_ > 0; }
  bool has_stopped() const { return is_striker() && state.speed <= 1e-4 * speed_; }

  /// Whether a striker that the specimen resists with `force` now is near enough to its stop to look at every step.
  bool may_stop_within(double steps, double force) const;

  /// One step, in which the specimen resists with `force`.
  void advance(double force);

  State state;

private:
  double speed_, mass_, gravity_, time_step_;
  double step_cosine_ = 1;
  double step_sine_ = 0;
};

} // namespace alveole::crushing
