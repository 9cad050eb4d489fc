#pragma once

#include <alveole/solvers/crushing/beams.h>
#include <alveole/solvers/crushing/bucket_grid.h>

#include <string>

namespace alveole::crushing {

/// A ball and some elements of one block, a bit for each lane.
struct Pairing {
  Index ball = 0;
  Index lane_bits = 0;
};

/// The pairings of one block end at `end` in their list, and start where those of the block before end.
struct PairedBlock {
  Index block = 0;
  Index end = 0;
};

struct NeighbourList {
  std::vector<PairedBlock> blocks;
  std::vector<Pairing> pairings; ///< with room to spare at the end

  Index size() const { return blocks.empty() ? 0 : blocks.back().end; }
};

struct Overlap {
  Index ball = 0;
  Index element = 0;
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
};

enum class Instructions { widest, avx2, scalar, portable };

/// The loops of a time step, compiled for one instruction set.
struct Kernels {
  /// The widest that this processor has, up to those asked for.
  static Kernels choose(Instructions instructions);

  std::string name;

  /// Takes the fibres through the last step's motion, and adds the elements' forces to the particles.
  /// Returns the internal work of that step.
  double (*add_beam_forces)(Beams &, Particles &, double time_step);

  /// One central difference, with the force −damping m v. Clears the forces. Sums if `measure` or with damping.
  MotionSums (*advance)(Particles &, double time_step, double damping, bool measure);

  /// Appends the balls that are near one block.
  void (*list_neighbours)(const Beams &, Index block, const Particles &, const Search &, NeighbourList &);

  /// Writes the listed pairs that overlap, and returns their number. `overlaps` has room for all pairs and 8 more.
  Index (*find_overlaps)(const Beams &, const Particles &, const NeighbourList &, Overlap *overlaps);
};

} // namespace alveole::crushing
