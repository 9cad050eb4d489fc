#pragma once

#include <alveole/core/aligned.h>
#include <alveole/solvers/crushing/span.h>

#include <array>
#include <type_traits>
#include <vector>

namespace alveole::crushing {

/// The elements of one block, and the doubles in the widest vector.
constexpr Index lanes = 8;

/// What acts on a particle. The moments of elements that start and that end there are apart, so that one vector
/// (force, m₁, m₂) serves both ends of an element.
struct Action {
  Vec2 force;
  double first_moment = 0;
  double second_moment = 0;

  double moment() const { return first_moment + second_moment; }
};

/// A particle's index, times four: the addresses of x86 then reach into arrays of 8, 16 and 32 bytes without a shift.
class Slot {
public:
  Slot() = default;
  explicit Slot(Index particle) : scaled_(scale * particle) {}

  Index particle() const { return scaled_ / scale; }

  template <class T> T &in(T *array) const {
    using Byte = std::conditional_t<std::is_const_v<T>, const char, char>;
    return *reinterpret_cast<T *>(reinterpret_cast<Byte *>(array) + sizeof(T) / scale * scaled_);
  }

private:
  static constexpr Index scale = 4;
  Index scaled_ = 0;
};

/// The particles of one rank: its own, then ghosts of other ranks'. Positions belong to a whole step, and velocities
/// to the half step before it.
struct Particles {
  Index owned = 0;
  Index count = 0;

  Aligned<Index> id; ///< in the whole model
  Aligned<Vec2> position, velocity;
  Aligned<double> spin;
  Aligned<Action> action;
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
      grow(id, position, velocity, spin, action, radius, mass, mobility, inertia, spin_mobility);
  }

  void set_mass(Index particle, double new_mass, double new_inertia, double time_step) {
    mass[particle] = {new_mass, new_mass};
    mobility[particle] = {time_step / new_mass, time_step / new_mass};
    inertia[particle] = new_inertia;
    spin_mobility[particle] = time_step / new_inertia;
  }
};

} // namespace alveole::crushing
