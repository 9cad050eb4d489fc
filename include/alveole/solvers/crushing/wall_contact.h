#pragma once

#include <alveole/solvers/crushing/contact_law.h>
#include <alveole/solvers/crushing/subdomain.h>

namespace alveole::crushing {

/// Contact of a rank's elements with its own balls and with ghosts.
class WallContact {
public:
  WallContact(const ContactLaw &law, const Kernels &kernels) : law_(law), kernels_(kernels) {}

  /// Lists the pairs that are within `skin` of touching. Follows Kernels::add_beam_forces.
  void list_neighbours(const Subdomain &subdomain, double skin);

  const NeighbourList &neighbours() const { return list_; }

  /// Follows Kernels::add_beam_forces. Allocates nothing.
  ContactSums add_forces(const Beams &beams, Particles &particles, double time_step);

  /// The loss in the half step after add_forces(), once the particles have their new velocities.
  double remaining_loss(const Particles &particles, double time_step) const;

  /// The largest p / (R + h/2) so far.
  double largest_penetration() const { return largest_penetration_; }

  /// The work of the last step for each block, with 1 for its elements.
  std::vector<double> costs(const Beams &beams) const;

  const std::vector<Grip> &grips() const { return grips_; }
  /// For a new subdomain with so many elements.
  void set_grips(const std::vector<Grip> &grips, Index elements);

private:
  std::size_t touch_blocks() const { return (list_.overlap_count + lanes - 1) / lanes; }
  Index element_of(Index overlap) const { return list_.pairings[overlap / lanes].block * lanes + overlap % lanes; }
  void collect_touches(const Beams &beams, const Particles &particles);
  void make_room();
  void recall_friction(const Particles &particles);
  void remember_friction(const Particles &particles);
  void link_grips();

  ContactLaw law_;
  Kernels kernels_;
  BucketGrid grid_;
  NeighbourList list_;
  std::vector<std::uint8_t> excluded_;
  std::vector<TouchBlock> touches_;
  double largest_penetration_ = 0;

  std::vector<Grip> grips_;
  std::vector<Index> last_grip_;    ///< of each element, from 1; 0 is none
  std::vector<Index> earlier_grip_; ///< of the same element
};

} // namespace alveole::crushing
