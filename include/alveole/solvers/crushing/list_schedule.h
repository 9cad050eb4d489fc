#pragma once

#include <alveole/core/communicator.h>
#include <alveole/solvers/crushing/setup.h>

namespace alveole::crushing {

/// For a SolutionFailure.
std::string blow_up_message(const std::string &symptom);

/// Decides when the lists of neighbours are rebuilt, and with what skin.
///
/// No two things have come closer than the diagonal of the box around all displacements since the last rebuild. The
/// box around all velocities tells for how many steps that will stay below the skin, so the ranks seldom have to meet.
class ListSchedule {
public:
  ListSchedule(const Communicator &communicator, const Setup &setup)
      : communicator_(communicator), element_length_(setup.model.element_length), height_(setup.model.size.y),
        time_step_(setup.time_step), platen_speed_(setup.speed) {}

  /// To call before a step, on all ranks. Throws SolutionFailure if the motion is no longer finite.
  bool is_rebuild_due(const Particles &particles, const Drive::State &drive) {
    return steps_to_check_ == 0 && check(particles, drive);
  }

  /// How many steps may follow is_rebuild_due() before it is asked again: one at least.
  Index steps_to_check() const { return steps_to_check_; }
  void count_steps(Index steps) { steps_to_check_ -= steps; }

  /// The next step rebuilds, and does not depend on the steps before.
  void restart() {
    steps_to_check_ = 0;
    skin_ = 0;
  }

  double skin() const { return skin_; }

private:
  bool check(const Particles &particles, const Drive::State &drive);

  Communicator communicator_;
  double element_length_, height_, time_step_, platen_speed_;
  Index steps_to_check_ = 0;
  double skin_ = 0;
  Aligned<Vec2> listed_positions_;
  double listed_travel_ = 0;
};

} // namespace alveole::crushing
