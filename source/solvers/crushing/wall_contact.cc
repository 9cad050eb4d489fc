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
      for (const Pairing &pairing : model.exclusions[subdomain.blocks()[block]])
        if (const Index ball = subdomain.find(pairing.ball); ball != Subdomain::absent)
          excluded_[ball] = static_cast<std::uint8_t>(pairing.lane_bits & kept_bits);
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
  if (pairs <= list_.overlaps.size())
    return;
  pairs += pairs / 4;
  list_.overlaps.resize(pairs);
  list_.met_lanes.resize(pairs);
  touches_.resize(pairs / lanes);
  if (law_.friction > 0) {
    grips_.reserve(pairs);
    earlier_grip_.reserve(pairs);
  }
}

ContactSums WallContact::add_forces(const Beams &beams, Particles &particles, double time_step) {
  kernels_.find_overlaps(beams, particles, list_);
  collect_touches(beams, particles);
  if (law_.friction > 0)
    recall_friction(particles);
  const ContactSums sums = kernels_.add_touch_forces(touches_.data(), touch_blocks(), law_, particles, time_step);
  if (law_.friction > 0)
    remember_friction(particles);
  largest_penetration_ = std::max(largest_penetration_, sums.largest_penetration);
  return sums;
}

double WallContact::remaining_loss(const Particles &particles, double time_step) const {
  return kernels_.dissipated_power(touches_.data(), touch_blocks(), particles) * time_step / 2;
}

void WallContact::collect_touches(const Beams &beams, const Particles &particles) {
  const Index count = list_.overlap_count;
  Index *overlaps = list_.overlaps.data();
  const Pairing *pairings = list_.pairings.data();
  const BeamBlock *blocks = beams.blocks.data();
  const double *radius = particles.radius.data();
  std::fill_n(overlaps + count, lanes, overlaps[0]);
  for (std::size_t b = 0, end = touch_blocks(); b < end; ++b) {
    TouchBlock &touches = touches_[b];
    for (Index i = 0; i < lanes; ++i) {
      const Index overlap = overlaps[b * lanes + i];
      const Pairing pairing = pairings[overlap / lanes];
      const BeamBlock &block = blocks[pairing.block];
      touches.ball[i] = pairing.ball;
      touches.first[i] = block.first[overlap % lanes];
      touches.second[i] = block.second[overlap % lanes];
      touches.reach[i] = radius[pairing.ball] + block.half_thickness[overlap % lanes];
    }
  }
  for (Index unused = count; unused % lanes != 0; ++unused)
    touches_[unused / lanes].reach[unused % lanes] = std::numeric_limits<double>::min();
}

void WallContact::recall_friction(const Particles &particles) {
  for (Index i = 0; i < list_.overlap_count; ++i) {
    TouchBlock &touches = touches_[i / lanes];
    Index grip = last_grip_[element_of(list_.overlaps[i])];
    while (grip != 0 && grips_[grip - 1].ball_id != particles.id[touches.ball[i % lanes]])
      grip = earlier_grip_[grip - 1];
    touches.friction[i % lanes] = grip == 0 ? 0 : grips_[grip - 1].force;
  }
}

/// Pairs that have separated are forgotten.
void WallContact::remember_friction(const Particles &particles) {
  for (const Grip &grip : grips_)
    last_grip_[grip.element] = 0;
  grips_.clear();
  for (Index i = 0; i < list_.overlap_count; ++i) {
    const TouchBlock &touches = touches_[i / lanes];
    grips_.push_back(
        {particles.id[touches.ball[i % lanes]], element_of(list_.overlaps[i]), touches.friction[i % lanes]});
  }
  link_grips();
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
  list_.overlap_count = 0;
}

/// Counts, and not times, so that a run repeats exactly.
std::vector<double> WallContact::costs(const Beams &beams) const {
  constexpr double pairing_cost = 0.04;
  constexpr double touch_cost = 0.2;
  std::vector<double> result(beams.blocks.size(), 1.0);
  for (Index i = 0; i < list_.size(); ++i)
    result[list_.pairings[i].block] += pairing_cost;
  for (Index i = 0; i < list_.overlap_count; ++i)
    result[element_of(list_.overlaps[i]) / lanes] += touch_cost;
  return result;
}

} // namespace alveole::crushing
