#include <alveole/solvers/crushing/wall_contact.h>

#include <bitset>

namespace alveole::crushing {

void WallContact::list_neighbours(const Subdomain &subdomain, double skin) {
  const Model &model = subdomain.model();
  const Particles &particles = subdomain.particles;
  grid_.fill(particles.position.data(), particles.count,
             box_around(particles.position.data(), particles.count).within(model.arena()), model.element_length);
  excluded_.assign(particles.count, 0);
  list_.blocks.clear();
  const Search search{grid_, skin, model.thickest_wall, excluded_.data()};
  for (Index block = 0; block < subdomain.blocks().size(); ++block) {
    const auto mark = [&](Index kept_bits) {
      for (const auto [id, lane_bits] : model.exclusions[subdomain.blocks()[block]])
        if (const Index ball = subdomain.find(id); ball != Subdomain::absent)
          excluded_[ball] = static_cast<std::uint8_t>(lane_bits & kept_bits);
    };
    mark(~0U);
    kernels_.list_neighbours(subdomain.beams, block, particles, search, list_);
    mark(0);
  }
  make_room();
}

/// For all listed pairs to touch at once.
void WallContact::make_room() {
  std::size_t pairs = lanes;
  for (Index i = 0; i < list_.size(); ++i)
    pairs += std::bitset<lanes>(list_.pairings[i].lane_bits).count();
  if (pairs <= overlaps_.size())
    return;
  pairs += pairs / 4;
  overlaps_.resize(pairs);
  touches_.reserve(pairs);
  if (law_.friction > 0) {
    grips_.reserve(pairs);
    new_grips_.reserve(pairs);
    earlier_grip_.reserve(pairs);
  }
}

ContactSums WallContact::add_forces(const Beams &beams, Particles &particles, double time_step) {
  touching_ = kernels_.find_overlaps(beams, particles, list_, overlaps_.data());
  touches_.resize(touching_);
  if (law_.friction == 0)
    return add_forces_with<false>(beams, particles, time_step);
  const ContactSums sums = add_forces_with<true>(beams, particles, time_step);
  for (const Grip &grip : grips_)
    last_grip_[grip.element] = 0;
  grips_.swap(new_grips_);
  new_grips_.clear();
  link_grips();
  return sums;
}

template <bool has_friction>
ContactSums WallContact::add_forces_with(const Beams &beams, Particles &particles, double time_step) {
  const ContactLaw law = law_;
  const Vec2 *position = particles.position.data();
  const Vec2 *velocity = particles.velocity.data();
  Vec2 *force = particles.force.data();
  double squares = 0;
  double power = 0;
  double deepest = largest_penetration_;
  for (Index i = 0; i < touching_; ++i) {
    const auto [ball, element] = overlaps_[i];
    const BeamBlock &block = beams.blocks[element / lanes];
    const Index lane = element % lanes;
    const Index first = block.first[lane];
    const Index second = block.second[lane];
    const double share = nearest_share(position[ball], position[first], position[second]);
    const Vec2 gap = position[ball] - position[first] - share * (position[second] - position[first]);
    const double distance = norm(gap);
    const Vec2 normal = distance > 0 ? 1 / distance * gap : Vec2{-block.state.axis_y[lane], block.state.axis_x[lane]};
    const double reach = particles.radius[ball] + block.half_thickness[lane];
    const double penetration = reach - distance;
    const Vec2 relative = velocity[ball] - velocity[first] - share * (velocity[second] - velocity[first]);

    const double pressing = law.normal_force(penetration, -dot(relative, normal));
    Vec2 total = pressing * normal;
    if constexpr (has_friction) {
      const Vec2 tangent = turned_left(normal);
      const double friction = law.friction_force(remembered_friction(particles.id[ball], element),
                                                 dot(relative, tangent) * time_step, pressing);
      new_grips_.push_back({particles.id[ball], element, friction});
      total += friction * tangent;
    }
    force[ball] += total;
    force[first] -= (1 - share) * total;
    force[second] -= share * total;

    const Vec2 dissipative = total - law.stiffness * penetration * normal;
    touches_[i] = {ball, first, second, share, dissipative};
    squares += penetration * penetration;
    power -= dot(dissipative, relative);
    if (penetration > deepest * reach)
      deepest = penetration / reach;
  }
  largest_penetration_ = deepest;
  return {law.stiffness * squares / 2, power * time_step / 2};
}

double WallContact::remaining_loss(const Particles &particles, double time_step) const {
  const Vec2 *velocity = particles.velocity.data();
  double power = 0;
  for (const auto &[ball, first, second, share, dissipative_force] : touches_)
    power -= dot(dissipative_force, velocity[ball] - velocity[first] - share * (velocity[second] - velocity[first]));
  return power * time_step / 2;
}

double WallContact::remembered_friction(Index ball_id, Index element) const {
  for (Index grip = last_grip_[element]; grip != 0; grip = earlier_grip_[grip - 1])
    if (grips_[grip - 1].ball_id == ball_id)
      return grips_[grip - 1].force;
  return 0;
}

void WallContact::link_grips() {
  earlier_grip_.clear();
  for (const Grip &grip : grips_) {
    earlier_grip_.push_back(last_grip_[grip.element]);
    last_grip_[grip.element] = static_cast<Index>(earlier_grip_.size());
  }
}

void WallContact::set_grips(const std::vector<Grip> &grips, Index elements) {
  grips_.assign(grips.begin(), grips.end());
  last_grip_.assign(elements, 0);
  link_grips();
  list_.blocks.clear();
  touching_ = 0;
}

/// Counts, and not times, so that a run repeats exactly.
std::vector<double> WallContact::costs(const Beams &beams) const {
  constexpr double pairing_cost = 0.04;
  constexpr double touch_cost = 0.2;
  std::vector<double> result(beams.blocks.size(), 1.0);
  Index start = 0;
  for (const auto [block, end] : list_.blocks) {
    result[block] += pairing_cost * (end - start);
    start = end;
  }
  for (Index i = 0; i < touching_; ++i)
    result[overlaps_[i].element / lanes] += touch_cost;
  return result;
}

} // namespace alveole::crushing
