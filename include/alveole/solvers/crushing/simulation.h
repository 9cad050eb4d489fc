#pragma once

#include <alveole/core/checkpoints.h>
#include <alveole/solvers/crushing/stepper.h>

namespace alveole::crushing {

/// The specimen in motion, spread over the ranks. All functions but the accessors are collective.
class Simulation {
public:
  /// At the start, or where the checkpoint left off.
  Simulation(const Setup &setup, const Communicator &communicator, const Checkpoints &checkpoints);

  /// See Stepper.
  std::optional<Measurement> step_towards(double travel) { return stepper_.step_towards(travel); }

  /// Evens out the ranks' work, and forgets all that a checkpoint does not hold, so that a resumed run repeats this
  /// one.
  void regroup();

  /// Follows regroup().
  void save(CheckpointParts &parts) const;

  /// Pairs of elements whose axes cross.
  double count_crossings() const;
  double largest_penetration() const;

  const Subdomain &subdomain() const { return *subdomain_; }
  Index steps_at_once() const { return stepper_.plan().steps(); }
  std::int64_t steps() const { return stepper_.steps; }
  double time() const { return stepper_.time(); }

private:
  std::vector<std::string> restore(const Checkpoints &checkpoints);
  void rebalance();
  void settle(const std::vector<std::string> &packed_blocks);

  const Setup &setup_;
  Communicator communicator_;
  std::vector<int> owners_; ///< of each block
  std::unique_ptr<Subdomain> subdomain_;
  Stepper stepper_;
  double earlier_penetration_ = 0; ///< before the checkpoint
};

} // namespace alveole::crushing
