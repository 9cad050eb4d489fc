#pragma once

#include <alveole/core/communicator.h>
#include <alveole/solvers/crushing/drive.h>
#include <alveole/solvers/crushing/particles.h>

namespace alveole::crushing {

/// For a SolutionFailure.
std::string blow_up_message(const std::string &symptom);

/// Decides when the lists of neighbours are rebuilt, and with what skin.
///
/// No two things have come closer than the diagonal of the box around all displacements since the last rebuild. The
/// box around all velocities tells for how many steps that will stay below the skin, so the ranks seldom have to meet.
class ListSchedule {
public:
  ListSchedule(const Communicator &communicator, double element_length, double time_step, double platen_speed)
      : communicator_(communicator), element_length_(element_length), time_step_(time_step),
        platen_speed_(platen_speed) {}

  /// To call once in each step, on all ranks. Throws SolutionFailure if the motion is no longer finite.
  bool is_rebuild_due(const Particles &particles, const Drive::State &drive) {
    return --steps_to_check_ <= 0 && check(particles, drive);
  }

  /// The next step rebuilds, and does not depend on the steps before.
  void restart() {
    steps_to_check_ = 0;
    skin_ = 0;
  }

  double skin() const { return skin_; }

private:
  bool check(const Particles &particles, const Drive::State &drive);

  Communicator communicator_;
  double element_length_, time_step_, platen_speed_;
  int steps_to_check_ = 0;
  double skin_ = 0;
  std::vector<Vec2> listed_positions_;
  double listed_travel_ = 0;
};

} // namespace alveole::crushing
