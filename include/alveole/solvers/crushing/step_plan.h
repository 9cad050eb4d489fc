#pragma once

#include <alveole/solvers/crushing/halo.h>
#include <alveole/solvers/crushing/platens.h>
#include <alveole/solvers/crushing/setup.h>
#include <alveole/solvers/crushing/sparse_tiling.h>
#include <alveole/solvers/crushing/wall_contact.h>

namespace alveole::crushing {

/// How a rank's work is cut into patches, groups and tiles. A rank that fits into the cache has one of each.
class StepPlan {
public:
  StepPlan(const Setup &setup, int ranks);

  /// Where the partitioner is to see a block that is now at `centre`.
  Vec2 place_among_ranks(Index block, Vec2 centre) const;

  /// Puts a rank's blocks, which come by rising number, into the order in which they are to be stored and swept.
  void order(std::vector<Index> &blocks) const;

  /// For a new subdomain.
  void start(const Subdomain &subdomain);

  /// For new lists of neighbours, which are not trusted for more than `most_steps` at a time.
  void renew(const WallContact &walls, const Platens &platens, const Halo &halo, Index most_steps);

  /// The most that are taken at once; the same on all ranks.
  Index steps() const { return steps_; }
  Index blocks_per_patch() const { return blocks_per_patch_; }

  /// Back and forth, so that a stride starts with the blocks that the one before left in the cache.
  const SparseTiling &tiling(Index stride) const { return is_tiled() && stride % 2 == 1 ? backwards_ : forwards_; }

  Span blocks_of(Span patches) const { return patches.members(blocks_per_patch_, blocks_); }
  Span own_particles_of(Span groups) const { return groups.members(std::size_t{1} << group_shift_, own_particles_); }

private:
  bool is_tiled() const { return steps_ > 1; }

  /// All ghosts form one group, after those of the own particles.
  Index ghost_group() const { return (own_particles_ >> group_shift_) + 1; }
  Index group_of(Index particle) const { return particle < own_particles_ ? particle >> group_shift_ : ghost_group(); }

  /// To the patch that is being listed, once.
  void link(SparseTiling::Links &links, Index group) {
    const auto patch = static_cast<Index>(links.ends.size()) + 1;
    if (last_linked_[group] != patch)
      links.groups.push_back(group);
    last_linked_[group] = patch;
  }

  const Model &model_;
  bool has_striker_;
  double Vec2::*along_; ///< the direction in which the bands follow each other
  double band_;         ///< the thickness of one
  Index steps_;
  Index group_shift_; ///< a group has 2 to this power particles

  Index blocks_ = 0;
  Index own_particles_ = 0;
  Index blocks_per_patch_ = 1;
  SparseTiling::Links element_links_, links_;
  std::vector<Index> last_linked_; ///< for each group, the last patch that was linked to it, from 1
  std::vector<char> is_shared_;
  SparseTiling forwards_, backwards_;
};

} // namespace alveole::crushing
