#include <alveole/solvers/crushing/step_plan.h>

#include <tuple>

namespace alveole::crushing {
namespace {

constexpr double band_thickness = 1.5; // in sides of a square with a block's share of the area
constexpr Index blocks_per_tile = 512; // about 1 MB, and twice that once crushed
constexpr Index blocks_per_tiled_patch = 32;
constexpr Index tiled_group_shift = 6;
constexpr Index single_group_shift = 31;
static_assert((1U << tiled_group_shift) % lanes == 0, "a group starts where a vector does");

/// A tile falls behind by about a band with each step. All the bands that it passes have to stay in the cache, and
/// most of a rank's be clear of the other ranks. Where that leaves too few steps to pay, there are no tiles.
Index steps_at_once(double blocks, double bands, int ranks) {
  constexpr double least = 3;
  constexpr double most = 32;
  const double steps = std::min({most, cached_blocks / (blocks / bands), ranks > 1 ? bands / ranks / 8 : most});
  return blocks / ranks > cached_blocks && steps >= least ? static_cast<Index>(steps) : 1;
}

} // namespace

/// A striker couples all that it touches, so it has to lie along the last band.
StepPlan::StepPlan(const Setup &setup, int ranks)
    : model_(setup.model), has_striker_(setup.drive.is_striker()),
      along_(has_striker_ || model_.size.y >= model_.size.x ? &Vec2::y : &Vec2::x),
      band_(band_thickness * std::sqrt(model_.size.x * model_.size.y / model_.blocks())),
      steps_(steps_at_once(model_.blocks(), model_.size.*along_ / band_, ranks)),
      group_shift_(is_tiled() ? tiled_group_shift : single_group_shift) {}

/// Tiles need ranks that meet along the bands. Otherwise heights count for as little as they will once crushed. That
/// favours strips along y, which all get their share of a crushing front and its contacts, so that few blocks move.
Vec2 StepPlan::place_among_ranks(Index block, Vec2 centre) const {
  constexpr double height_scale = 0.125;
  if (!is_tiled())
    return {centre.x, height_scale * centre.y};
  return {model_.centre_of(block).*along_, 0};
}

/// Band by band. A tile then falls behind by a band or two with each step, and stays in one piece.
void StepPlan::order(std::vector<Index> &blocks) const {
  if (!is_tiled() || blocks.empty())
    return;
  // A block with lanes to spare stays the last.
  const auto end = model_.elements_in(blocks.back()) < lanes ? blocks.end() - 1 : blocks.end();
  std::vector<std::tuple<double, double, Index>> places;
  for (auto block = blocks.begin(); block != end; ++block) {
    const Vec2 centre = model_.centre_of(*block);
    places.emplace_back(std::floor(centre.*along_ / band_), along_ == &Vec2::y ? centre.x : centre.y, *block);
  }
  std::sort(places.begin(), places.end());
  std::transform(places.begin(), places.end(), blocks.begin(),
                 [](const auto &place) { return std::get<Index>(place); });
}

void StepPlan::start(const Subdomain &subdomain) {
  blocks_ = static_cast<Index>(subdomain.blocks().size());
  own_particles_ = subdomain.particles.owned;
  blocks_per_patch_ = is_tiled() ? blocks_per_tiled_patch : std::max(blocks_, 1U);

  element_links_.clear();
  last_linked_.assign(ghost_group() + 1, 0);
  for (Index patch = 0; patch * blocks_per_patch_ < blocks_; ++patch) {
    for (const Index block : blocks_of({patch, patch + 1}))
      for (Index lane = 0; lane < lanes; ++lane) {
        link(element_links_, group_of(subdomain.beams.blocks[block].first[lane].particle()));
        link(element_links_, group_of(subdomain.beams.blocks[block].second[lane].particle()));
      }
    element_links_.ends.push_back(static_cast<Index>(element_links_.groups.size()));
  }
}

void StepPlan::renew(const WallContact &walls, const Platens &platens, const Halo &halo, Index most_steps) {
  const Index groups = ghost_group() + 1;
  links_.clear();
  last_linked_.assign(groups, 0);
  for (const Index patch : walls.all_patches()) {
    for (const Index known : element_links_.of(patch))
      link(links_, element_links_.groups[known]);
    // A single patch takes a single step, whatever it touches.
    if (is_tiled())
      walls.patches()[patch].for_each_ball([&](Index ball) { link(links_, group_of(ball)); });
    links_.ends.push_back(static_cast<Index>(links_.groups.size()));
  }

  is_shared_.assign(groups, 0);
  is_shared_[ghost_group()] = 1;
  const auto share = [&](Index particle) { is_shared_[group_of(particle)] = 1; };
  if (has_striker_)
    platens.for_each_near_moving_platen(share);
  halo.for_each_lent(share);
  const Index patches_per_tile = std::max(blocks_per_tile / blocks_per_patch_, 1U);
  const Index steps = std::min(steps_, most_steps);
  forwards_.plan(links_, is_shared_, patches_per_tile, steps, SparseTiling::Sweep::forwards);
  if (is_tiled())
    backwards_.plan(links_, is_shared_, patches_per_tile, steps, SparseTiling::Sweep::backwards);
}

} // namespace alveole::crushing
