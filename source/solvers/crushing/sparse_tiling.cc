#include <alveole/solvers/crushing/sparse_tiling.h>

namespace alveole::crushing {

void SparseTiling::plan(const Links &links, const std::vector<char> &is_shared, Index patches_per_tile, Index steps,
                        Sweep sweep) {
  const auto patches = static_cast<Index>(links.ends.size());
  const Index last_tile = (patches + patches_per_tile - 1) / patches_per_tile;
  steps_ = steps;
  stages_.resize(std::size_t{last_tile + 1} * steps);
  for (Stage &stage : stages_) {
    stage.patches.clear();
    stage.groups.clear();
  }
  tile_of_patch_.resize(patches);
  tile_of_group_.resize(is_shared.size());
  for (Index patch = 0; patch < patches; ++patch)
    tile_of_patch_[patch] = (sweep == Sweep::forwards ? patch : patches - 1 - patch) / patches_per_tile;
  for (Index group = 0; group < is_shared.size(); ++group)
    tile_of_group_[group] = is_shared[group] != 0 ? last_tile : 0;

  for (Index step = 0; step < steps; ++step) {
    if (step > 0)
      for (Index patch = 0; patch < patches; ++patch) {
        Index tile = tile_of_patch_[patch];
        for (const Index link : links.of(patch))
          tile = std::max(tile, tile_of_group_[links.groups[link]]);
        tile_of_patch_[patch] = tile;
      }
    for (Index patch = 0; patch < patches; ++patch) {
      const Index tile = tile_of_patch_[patch];
      for (const Index link : links.of(patch))
        tile_of_group_[links.groups[link]] = std::max(tile_of_group_[links.groups[link]], tile);
    }
    share_out(tile_of_patch_, step, &Stage::patches);
    share_out(tile_of_group_, step, &Stage::groups);
  }
}

void SparseTiling::share_out(const std::vector<Index> &tile_of, Index step, std::vector<Span> Stage::*spans) {
  for (Index first = 0, last = 0; first < tile_of.size(); first = last) {
    while (last < tile_of.size() && tile_of[last] == tile_of[first])
      ++last;
    (stages_[tile_of[first] * steps_ + step].*spans).push_back({first, last});
  }
}

} // namespace alveole::crushing
