#pragma once

#include <alveole/solvers/crushing/plane.h>

namespace alveole::crushing {

/// A penalty with a damper, and Coulomb friction with a spring of the same stiffness.
struct ContactLaw {
  double stiffness = 0;
  double damper = 0;
  double friction = 0;

  /// It never pulls.
  double normal_force(double penetration, double closing_speed) const {
    return std::max(0.0, stiffness * penetration + damper * closing_speed);
  }

  /// Along the tangent, from that of the step before and the slip since then.
  double friction_force(double before, double slip, double normal) const {
    return std::min(friction * normal, std::max(-friction * normal, before - stiffness * slip));
  }
};

/// What one step's contacts add to the energy balance.
struct ContactSums {
  double spring_energy = 0;
  double loss = 0; ///< to dampers and friction, in the half step before; the other half follows the new velocities
  double largest_penetration = 0; ///< p / (R + h/2), between walls

  ContactSums &operator+=(const ContactSums &other) {
    spring_energy += other.spring_energy;
    loss += other.loss;
    largest_penetration = std::max(largest_penetration, other.largest_penetration);
    return *this;
  }
};

} // namespace alveole::crushing
