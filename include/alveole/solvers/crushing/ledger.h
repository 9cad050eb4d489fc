#pragma once

#include <cmath>

namespace alveole::crushing {

/// Forces and energies at one step. Each rank keeps its share, and the sum over the ranks is the specimen's.
/// Work is summed by the trapezoidal rule, which central differences conserve.
struct Ledger {
  double force = 0; ///< on the moving platen
  double support_force = 0;
  double mean_force = 0; ///< of this step and the one before
  double mean_support_force = 0;
  double work = 0;         ///< of the moving platen
  double support_work = 0; ///< the support's force over the same travel
  double kinetic = 0;
  double internal = 0;
  double contact_springs = 0;
  double contact_loss = 0;
  double damping_loss = 0;

  void add_platen_forces(double on_moving, double on_support, double travel_since_last_step) {
    mean_force = (force + on_moving) / 2;
    mean_support_force = (support_force + on_support) / 2;
    force = on_moving;
    support_force = on_support;
    work += mean_force * travel_since_last_step;
    support_work += mean_support_force * travel_since_last_step;
  }

  double imbalance() const { return work - kinetic - internal - contact_springs - contact_loss - damping_loss; }

  /// An unstable mode balances too, with a kinetic energy ½ m v₋·v₊ that is as negative as its strain energy is large.
  bool has_blown_up() const { return !(std::abs(imbalance()) <= work / 2 && std::abs(kinetic) <= 2 * work); }
};

/// The whole specimen at one step. Checkpoints hold these byte for byte.
struct Reading {
  double time = 0;
  double travel = 0;
  double speed = 0;
  Ledger ledger;
};
static_assert(sizeof(Reading) == 14 * sizeof(double), "another layout needs a new version of the checkpoint");

} // namespace alveole::crushing
