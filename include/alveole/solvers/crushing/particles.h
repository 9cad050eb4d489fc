#pragma once

#include <alveole/core/aligned.h>
#include <alveole/solvers/crushing/span.h>

#include <array>
#include <vector>

namespace alveole::crushing {

/// The elements of one block, and the doubles in the widest vector.
constexpr Index lanes = 8;

/// The particles of one rank: its own, then ghosts of other ranks'. Positions belong to a whole step, and velocities
/// to the half step before it.
struct Particles {
  Index owned = 0;
  Index count = 0;

  Aligned<Index> id; ///< in the whole model
  Aligned<Vec2> position, velocity, force;
  Aligned<double> spin, moment;
  Aligned<double> radius; ///< of the ball

  Aligned<Vec2> mass;     ///< for each direction; zero for a ghost
  Aligned<Vec2> mobility; ///< Δt / mass; zero for a ghost
  Aligned<double> inertia, spin_mobility;

  Aligned<std::array<double, 4>> platen_friction; ///< of the own particles, against each platen

  /// The arrays are a vector longer than that, for the kernels to read past the end. They never shrink.
  void resize(Index new_count) {
    count = new_count;
    const auto grow = [size = count + count / 4 + lanes](auto &...arrays) { (arrays.resize(size), ...); };
    if (count + lanes > id.size())
      grow(id, position, velocity, force, spin, moment, radius, mass, mobility, inertia, spin_mobility);
  }

  void set_mass(Index particle, double new_mass, double new_inertia, double time_step) {
    mass[particle] = {new_mass, new_mass};
    mobility[particle] = {time_step / new_mass, time_step / new_mass};
    inertia[particle] = new_inertia;
    spin_mobility[particle] = time_step / new_inertia;
  }
};

} // namespace alveole::crushing
