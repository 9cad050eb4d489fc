#pragma once

#include <alveole/solvers/crushing/beams.h>
#include <alveole/solvers/crushing/bucket_grid.h>
#include <alveole/solvers/crushing/contact_law.h>

#include <string>

namespace alveole::crushing {

/// A ball and some elements of one block, a bit for each lane.
struct Pairing {
  Index ball = 0;
  Index lane_bits = 0;
  Index block = 0;
};

/// The pairings of one block end at `end` in their list, and start where those of the block before end.
struct PairedBlock {
  Index block = 0;
  Index end = 0;
};

/// The balls that may touch each block before the next rebuild, and those that do now. The vectors have room to spare.
struct NeighbourList {
  std::vector<PairedBlock> blocks;
  std::vector<Pairing> pairings;
  std::vector<std::uint8_t> met_lanes; ///< of each pairing, and 8 more
  std::vector<Index> overlaps;         ///< 8 × pairing + lane; room for all listed pairs, and 8 more
  Index overlap_count = 0;

  Index size() const { return blocks.empty() ? 0 : blocks.back().end; }
};

/// Eight pairs of a ball and a segment, which may overlap. Lanes that are not used have next to no reach.
struct TouchBlock {
  std::array<Slot, lanes> ball, first, second;
  Row reach;                        ///< R + h/2
  Row friction;                     ///< along the tangent: that of the step before, until the kernel has run
  Row share;                        ///< of the second end in the reaction
  Row dissipative_x, dissipative_y; ///< the damper's and the friction's force on the ball
};

struct Search {
  const BucketGrid &grid;
  double skin;                  ///< how far from touching a pair may be
  double largest_reach;         ///< R + h/2
  const std::uint8_t *excluded; ///< for each ball, the lanes of the block that it never touches
};

struct MotionSums {
  double kinetic_energy = 0; ///< ½ m v₋·v₊
  double damping_loss = 0;   ///< in this step

  MotionSums &operator+=(const MotionSums &other) {
    kinetic_energy += other.kinetic_energy;
    damping_loss += other.damping_loss;
    return *this;
  }
};

enum class Instructions { widest, avx2, scalar, portable, plain };

/// The loops of a time step, compiled for one instruction set.
struct Kernels {
  /// The widest that this processor has, up to those asked for.
  static Kernels choose(Instructions instructions);

  std::string name;

  /// Takes the fibres through the last step's motion, and adds the elements' forces to the particles.
  /// Returns the internal work of that step.
  double (*add_beam_forces)(Beams &, Span blocks, Particles &, double time_step);

  /// One central difference, with the force −damping m v. Clears the forces. Sums if `measure` or with damping.
  /// The span starts at a multiple of `lanes`.
  MotionSums (*advance)(Particles &, Span, double time_step, double damping, bool measure);

  /// Appends the balls that are near one block.
  void (*list_neighbours)(const Beams &, Index block, const Particles &, const Search &, NeighbourList &);

  /// Among the listed pairs.
  void (*find_overlaps)(const Beams &, const Particles &, NeighbourList &);

  ContactSums (*add_touch_forces)(TouchBlock *, std::size_t blocks, ContactLaw, Particles &, double time_step);

  /// What the touches' dissipative forces take out at the particles' present velocities.
  double (*dissipated_power)(const TouchBlock *, std::size_t blocks, const Particles &);
};

} // namespace alveole::crushing
