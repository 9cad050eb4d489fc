#pragma once

#include <alveole/solvers/crushing/span.h>

#include <vector>

namespace alveole::crushing {

/// An order for the work of several time steps, in which a tile of the specimen takes them all while it is in the
/// cache.
///
/// A patch of blocks reads the motion of some groups of particles, and adds forces to them. A group moves once all its
/// patches have done so, and a patch takes its next step once all its groups have moved. Work that has to wait for a
/// later tile joins that tile. Nothing is computed twice or kept twice; only the order of some sums changes.
class SparseTiling {
public:
  enum class Sweep { forwards, backwards };

  /// The groups of each patch.
  struct Links {
    std::vector<Index> groups;
    std::vector<Index> ends; ///< of each patch's groups

    void clear() {
      groups.clear();
      ends.clear();
    }
    Span of(Index patch) const { return {patch == 0 ? 0 : ends[patch - 1], ends[patch]}; }
  };

  /// What a tile does in one step: first the forces of its patches, then the motion of its groups.
  struct Stage {
    std::vector<Span> patches, groups;
  };

  /// `is_shared` tells for each group whether something besides the patches acts on it or looks at it in every step.
  /// Those move in the last tile, which therefore sees each step come to its end.
  void plan(const Links &links, const std::vector<char> &is_shared, Index patches_per_tile, Index steps, Sweep sweep);

  Index steps() const { return steps_; }
  Index tiles() const { return static_cast<Index>(stages_.size()) / steps_; }

  /// To be done tile by tile, and in each step by step. All tiles may stop after the same, earlier step.
  const Stage &stage(Index tile, Index step) const { return stages_[tile * steps_ + step]; }

private:
  void share_out(const std::vector<Index> &tile_of, Index step, std::vector<Span> Stage::*spans);

  Index steps_ = 1;
  std::vector<Stage> stages_;
  std::vector<Index> tile_of_patch_, tile_of_group_;
};

} // namespace alveole::crushing
