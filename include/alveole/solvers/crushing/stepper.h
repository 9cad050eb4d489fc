#pragma once

#include <alveole/solvers/crushing/ledger.h>
#include <alveole/solvers/crushing/list_schedule.h>
#include <alveole/solvers/crushing/step_plan.h>

namespace alveole::crushing {

struct Measurement {
  Reading reading;
  bool striker_has_stopped = false;
};

/// Takes a rank's subdomain through time, together with the other ranks.
class Stepper {
public:
  Stepper(const Setup &setup, const Communicator &communicator);

  const StepPlan &plan() const { return plan_; }
  const WallContact &walls() const { return walls_; }

  /// Goes on with a new subdomain, whose blocks are in the plan's order. `owners` has a rank for each block.
  void take_over(Subdomain &subdomain, const std::vector<int> &owners, const std::vector<Grip> &grips);

  /// The next step depends on nothing that a checkpoint does not hold.
  void restart();

  /// Takes one step or a few. If one starts with the platen at `travel` or beyond, or with the striker at rest, it is
  /// the last, and this returns the state at which its forces were found.
  std::optional<Measurement> step_towards(double travel);

  double time() const { return static_cast<double>(steps) * setup_.time_step; }

  std::int64_t steps = 0;
  Drive drive;
  Ledger ledger; ///< this rank's share

private:
  /// One of the steps that the tiles take at once, with what they have summed of it.
  struct Step {
    Drive::State drive; ///< at its start; a striker's is right only in the last tile, which has all that it touches
    bool is_measured = false;
    ContactSums between_walls = {};
    PlatenSums at_platens = {};
    MotionSums motion = {};
    double later_contact_loss = 0; ///< in the half step after
  };

  void list_neighbours();
  Index plan_stride(double travel);
  void add_forces(const SparseTiling::Stage &stage, Index step);
  void advance(const SparseTiling::Stage &stage, Index step);
  Ledger book(const Step &step);
  Ledger sum_over_ranks(Ledger share) const;

  const Setup &setup_;
  Communicator communicator_;
  Subdomain *subdomain_ = nullptr;
  Halo halo_;
  WallContact walls_;
  Platens platens_;
  ListSchedule schedule_;
  StepPlan plan_;
  Index strides_ = 0;        ///< since the restart
  std::vector<Step> stride_; ///< and the start of the step after it
};

} // namespace alveole::crushing
