#pragma once

#include <alveole/solvers/crushing/patch_contact.h>

namespace alveole::crushing {

/// Contact of a rank's elements with its own balls and with ghosts, in patches of blocks that follow each other.
class WallContact {
public:
  WallContact(const ContactLaw &law, const Kernels &kernels) : law_(law), kernels_(kernels) {}

  /// For the elements of a new subdomain.
  void start(const Subdomain &subdomain, Index blocks_per_patch, const std::vector<Grip> &grips);

  /// Lists the pairs that are within `skin` of touching.
  void list_neighbours(const Subdomain &subdomain, double skin);

  const std::vector<PatchContact> &patches() const { return patches_; }
  Span all_patches() const { return {0, static_cast<Index>(patches_.size())}; }

  /// Follows Kernels::add_beam_forces for these patches. Allocates nothing.
  ContactSums add_forces(Span patches, const Beams &beams, Particles &particles, double time_step);

  /// The loss in the half step after add_forces(), once the particles have their new velocities.
  double remaining_loss(Span patches, const Particles &particles, double time_step) const;

  /// The largest p / (R + h/2) so far.
  double largest_penetration() const { return largest_penetration_; }

  /// The work of the last step for each block, with 1 for its elements.
  std::vector<double> costs(const Beams &beams) const;

  std::vector<Grip> grips() const;

private:
  struct Exclusion {
    Index ball_id, lane_bits;
  };

  ContactLaw law_;
  Kernels kernels_;
  BucketGrid grid_;
  std::vector<Exclusion> exclusions_;  ///< the model's, in the order of the subdomain's blocks
  std::vector<Index> first_exclusion_; ///< of each block, and then their number
  std::vector<std::uint8_t> excluded_;
  NeighbourList found_;
  std::vector<PatchContact> patches_;
  double largest_penetration_ = 0;
};

} // namespace alveole::crushing
