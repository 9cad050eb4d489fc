#pragma once

#include <alveole/core/checkpoints.h>
#include <alveole/solvers/crushing/halo.h>
#include <alveole/solvers/crushing/ledger.h>
#include <alveole/solvers/crushing/list_schedule.h>
#include <alveole/solvers/crushing/platens.h>
#include <alveole/solvers/crushing/setup.h>
#include <alveole/solvers/crushing/wall_contact.h>

namespace alveole::crushing {

/// The specimen in motion, spread over the ranks. All functions but the accessors are collective.
class Simulation {
public:
  /// At the start, or where the checkpoint left off.
  Simulation(const Setup &setup, const Communicator &communicator, const Checkpoints &checkpoints);

  void step() { take_step(false); }

  /// One step, and the state at which its forces were found.
  Reading step_and_read();

  /// Evens out the ranks' work, and forgets all that a checkpoint does not hold, so that a resumed run repeats this
  /// one.
  void regroup();

  /// Follows regroup().
  void save(CheckpointParts &parts) const;

  /// Pairs of elements whose axes cross.
  double count_crossings() const;
  double largest_penetration() const;

  const Subdomain &subdomain() const { return *subdomain_; }
  const Drive &drive() const { return drive_; }
  std::int64_t steps() const { return steps_; }
  double time() const { return static_cast<double>(steps_) * setup_.time_step; }

private:
  Ledger take_step(bool measure);
  void list_neighbours();
  Ledger sum_over_ranks(Ledger share) const;
  std::vector<std::string> restore(const Checkpoints &checkpoints);
  void rebalance();
  void settle(const std::vector<std::string> &packed_blocks);

  const Setup &setup_;
  Communicator communicator_;
  std::vector<int> owners_; ///< of each block
  std::unique_ptr<Subdomain> subdomain_;
  Halo halo_;
  WallContact walls_;
  Platens platens_;
  Drive drive_;
  ListSchedule schedule_;
  Ledger ledger_;
  std::int64_t steps_ = 0;
  double earlier_penetration_ = 0; ///< before the checkpoint
};

} // namespace alveole::crushing
