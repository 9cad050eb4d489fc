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
  struct Touch {
    Index ball, first, second;
    double share; ///< of the second end
    Vec2 dissipative_force;
  };

  template <bool has_friction> ContactSums add_forces_with(const Beams &beams, Particles &particles, double time_step);
  void make_room();
  double remembered_friction(Index ball_id, Index element) const;
  void link_grips();

  ContactLaw law_;
  Kernels kernels_;
  BucketGrid grid_;
  NeighbourList list_;
  std::vector<std::uint8_t> excluded_;
  std::vector<Overlap> overlaps_;
  std::vector<Touch> touches_;
  Index touching_ = 0;
  double largest_penetration_ = 0;

  std::vector<Grip> grips_, new_grips_;
  std::vector<Index> last_grip_;    ///< of each element, from 1; 0 is none
  std::vector<Index> earlier_grip_; ///< of the same element
};

} // namespace alveole::crushing
