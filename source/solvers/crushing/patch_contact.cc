#include <alveole/solvers/crushing/patch_contact.h>

namespace alveole::crushing {
namespace {

/// Up to here, picking out the pairs that overlap costs more than finding no force between the others.
constexpr std::size_t few_pairs_per_block = 3;

/// Not every x86 has an instruction for this, so the compiler would call a function.
constexpr auto bit_counts = [] {
  std::array<std::uint8_t, 1U << lanes> counts{};
  for (std::size_t bits = 1; bits < counts.size(); ++bits)
    counts[bits] = static_cast<std::uint8_t>(counts[bits / 2] + bits % 2);
  return counts;
}();

} // namespace

void PatchContact::set_neighbours(const NeighbourList &found, const Beams &beams, const Particles &particles) {
  list_.blocks = found.blocks;
  list_.overlap_count = 0;
  if (is_idle())
    return;
  if (found.size() > list_.pairings.size())
    list_.pairings.resize(found.size() + found.size() / 4);
  std::copy_n(found.pairings.begin(), found.size(), list_.pairings.begin());
  std::size_t pairs = 0;
  for (Index i = 0; i < list_.size(); ++i)
    pairs += bit_counts[list_.pairings[i].lane_bits];
  make_room(pairs + lanes);

  takes_all_pairs_ = pairs <= few_pairs_per_block * list_.blocks.size();
  if (takes_all_pairs_) {
    take_all_pairs();
    collect_touches(beams, particles);
  }
}

void PatchContact::take_all_pairs() {
  for (Index i = 0; i < list_.size(); ++i)
    for (Index lane = 0; lane < lanes; ++lane)
      if ((list_.pairings[i].lane_bits >> lane & 1U) != 0)
        list_.overlaps[list_.overlap_count++] = i * lanes + lane;
}

/// For all listed pairs to touch at once.
void PatchContact::make_room(std::size_t pairs) {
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

ContactSums PatchContact::add_forces(const Kernels &kernels, const Beams &beams, Particles &particles,
                                     double time_step) {
  if (!takes_all_pairs_) {
    kernels.find_overlaps(beams, particles, list_);
    collect_touches(beams, particles);
  }
  if (law_.friction > 0)
    recall_friction(particles);
  const ContactSums sums = kernels.add_touch_forces(touches_.data(), touch_blocks(), law_, particles, time_step);
  if (law_.friction > 0)
    remember_friction(particles);
  return sums;
}

void PatchContact::collect_touches(const Beams &beams, const Particles &particles) {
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
      touches.ball[i] = Slot(pairing.ball);
      touches.first[i] = block.first[overlap % lanes];
      touches.second[i] = block.second[overlap % lanes];
      touches.reach[i] = radius[pairing.ball] + block.half_thickness[overlap % lanes];
    }
  }
  for (Index unused = count; unused % lanes != 0; ++unused)
    touches_[unused / lanes].reach[unused % lanes] = std::numeric_limits<double>::min();
}

void PatchContact::recall_friction(const Particles &particles) {
  for (Index i = 0; i < list_.overlap_count; ++i) {
    TouchBlock &touches = touches_[i / lanes];
    Index grip = last_grip_of(element_of(list_.overlaps[i]));
    while (grip != 0 && grips_[grip - 1].ball_id != touches.ball[i % lanes].in(particles.id.data()))
      grip = earlier_grip_[grip - 1];
    touches.friction[i % lanes] = grip == 0 ? 0 : grips_[grip - 1].force;
  }
}

/// Pairs that have separated are forgotten.
void PatchContact::remember_friction(const Particles &particles) {
  for (const Grip &grip : grips_)
    last_grip_of(grip.element) = 0;
  grips_.clear();
  earlier_grip_.clear();
  for (Index i = 0; i < list_.overlap_count; ++i) {
    const TouchBlock &touches = touches_[i / lanes];
    if (touches.friction[i % lanes] != 0)
      add_grip({touches.ball[i % lanes].in(particles.id.data()), element_of(list_.overlaps[i]),
                touches.friction[i % lanes]});
  }
}

void PatchContact::add_grip(const Grip &grip) {
  grips_.push_back(grip);
  earlier_grip_.push_back(last_grip_of(grip.element));
  last_grip_of(grip.element) = static_cast<Index>(grips_.size());
}

/// Counts, and not times, so that a run repeats exactly.
void PatchContact::add_costs(std::vector<double> &costs) const {
  constexpr double pairing_cost = 0.04;
  constexpr double touch_cost = 0.2;
  for (Index i = 0; i < list_.size(); ++i)
    costs[list_.pairings[i].block] += pairing_cost;
  for (Index i = 0; i < list_.overlap_count; ++i)
    costs[element_of(list_.overlaps[i]) / lanes] += touch_cost;
}

} // namespace alveole::crushing
