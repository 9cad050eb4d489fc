#pragma once

#include <alveole/solvers/crushing/contact_law.h>
#include <alveole/solvers/crushing/subdomain.h>

namespace alveole::crushing {

/// Contact of some blocks with the balls that are listed as their neighbours.
class PatchContact {
public:
  PatchContact(Span blocks, const ContactLaw &law)
      : blocks_(blocks), law_(law), last_grip_(std::size_t{blocks.size()} * lanes, 0) {}

  Span blocks() const { return blocks_; }

  void set_neighbours(const NeighbourList &found, const Beams &beams, const Particles &particles);

  /// The listed ones, some more than once.
  template <class Visit> void for_each_ball(Visit visit) const {
    for (Index i = 0; i < list_.size(); ++i)
      visit(list_.pairings[i].ball);
  }

  /// With nothing to touch, and nothing to forget.
  bool is_idle() const { return list_.blocks.empty() && grips_.empty(); }

  ContactSums add_forces(const Kernels &kernels, const Beams &beams, Particles &particles, double time_step);

  /// What the dissipative forces of add_forces() take out at the particles' present velocities.
  double dissipated_power(const Kernels &kernels, const Particles &particles) const {
    return kernels.dissipated_power(touches_.data(), touch_blocks(), particles);
  }

  /// The contact work of the last step, for each of the rank's blocks, in units of the work on its elements.
  void add_costs(std::vector<double> &costs) const;

  const std::vector<Grip> &grips() const { return grips_; }
  void add_grip(const Grip &grip);

private:
  std::size_t touch_blocks() const { return (list_.overlap_count + lanes - 1) / lanes; }
  Index element_of(Index overlap) const { return list_.pairings[overlap / lanes].block * lanes + overlap % lanes; }
  Index &last_grip_of(Index element) { return last_grip_[element - blocks_.first * lanes]; }
  void collect_touches(const Beams &beams, const Particles &particles);
  void make_room(std::size_t pairs);
  void take_all_pairs();
  void recall_friction(const Particles &particles);
  void remember_friction(const Particles &particles);

  std::vector<Grip> grips_;
  NeighbourList list_;
  std::vector<TouchBlock> touches_;
  bool takes_all_pairs_ = false; ///< as touches, whether they overlap or not
  Span blocks_;
  ContactLaw law_;
  std::vector<Index> last_grip_;    ///< of each element, from 1; 0 is none
  std::vector<Index> earlier_grip_; ///< of the same element
};

} // namespace alveole::crushing
