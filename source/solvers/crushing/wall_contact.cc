#include <alveole/solvers/crushing/wall_contact.h>

namespace alveole::crushing {

void WallContact::start(const Subdomain &subdomain, Index blocks_per_patch, const std::vector<Grip> &grips) {
  const auto blocks = static_cast<Index>(subdomain.blocks().size());
  patches_.clear();
  for (Index patch = 0; patch * blocks_per_patch < blocks; ++patch)
    patches_.emplace_back(Span{patch, patch + 1}.members(blocks_per_patch, blocks), law_);
  for (const Grip &grip : grips)
    patches_[grip.element / lanes / blocks_per_patch].add_grip(grip);

  exclusions_.clear();
  first_exclusion_.assign(1, 0);
  for (const Index block : subdomain.blocks()) {
    for (const Pairing &pairing : subdomain.model().exclusions[block])
      exclusions_.push_back({pairing.ball, pairing.lane_bits});
    first_exclusion_.push_back(static_cast<Index>(exclusions_.size()));
  }
}

void WallContact::list_neighbours(const Subdomain &subdomain, double skin) {
  const Model &model = subdomain.model();
  const Particles &particles = subdomain.particles;
  grid_.fill(particles.position.data(), particles.count,
             box_around(particles.position.data(), particles.count).within(model.arena()), model.element_length);
  excluded_.assign(particles.count, 0);
  const Search search{grid_, skin, model.thickest_wall, excluded_.data()};
  for (PatchContact &patch : patches_) {
    found_.blocks.clear();
    for (const Index block : patch.blocks()) {
      const auto mark = [&](Index kept_bits) {
        for (const Index i : Span{first_exclusion_[block], first_exclusion_[block + 1]})
          if (const Index ball = subdomain.find(exclusions_[i].ball_id); ball != Subdomain::absent)
            excluded_[ball] = static_cast<std::uint8_t>(exclusions_[i].lane_bits & kept_bits);
      };
      mark(~0U);
      kernels_.list_neighbours(subdomain.beams, block, particles, search, found_);
      mark(0);
    }
    patch.set_neighbours(found_, subdomain.beams, particles);
  }
}

ContactSums WallContact::add_forces(Span patches, const Beams &beams, Particles &particles, double time_step) {
  ContactSums sums;
  for (const Index patch : patches)
    if (!patches_[patch].is_idle())
      sums += patches_[patch].add_forces(kernels_, beams, particles, time_step);
  largest_penetration_ = std::max(largest_penetration_, sums.largest_penetration);
  return sums;
}

double WallContact::remaining_loss(Span patches, const Particles &particles, double time_step) const {
  double power = 0;
  for (const Index patch : patches)
    if (!patches_[patch].is_idle())
      power += patches_[patch].dissipated_power(kernels_, particles);
  return power * time_step / 2;
}

std::vector<double> WallContact::costs(const Beams &beams) const {
  std::vector<double> result(beams.blocks.size(), 1.0);
  for (const PatchContact &patch : patches_)
    patch.add_costs(result);
  return result;
}

std::vector<Grip> WallContact::grips() const {
  std::vector<Grip> all;
  for (const PatchContact &patch : patches_)
    all.insert(all.end(), patch.grips().begin(), patch.grips().end());
  return all;
}

} // namespace alveole::crushing
