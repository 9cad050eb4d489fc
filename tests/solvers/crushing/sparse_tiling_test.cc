#include <alveole/solvers/crushing/random.h>
#include <alveole/solvers/crushing/sparse_tiling.h>

#include <gtest/gtest.h>

namespace alveole::crushing {
namespace {

using Sweep = SparseTiling::Sweep;

/// The step in small, in whole numbers: any value that is read too early or too late changes the result.
struct Toy {
  Toy(const SparseTiling::Links &patch_links, std::size_t groups)
      : links(patch_links), value(groups, 1), force(groups) {}

  void add_forces(Span patches) {
    for (const Index patch : patches) {
      std::uint64_t mixed = patch;
      for (const Index link : links.of(patch))
        mixed = mixed * 6364136223846793005U + value[links.groups[link]];
      for (const Index link : links.of(patch))
        force[links.groups[link]] += mixed >> 7U;
    }
  }

  /// As another rank would: it looks at all shared groups and acts on each.
  void couple(const std::vector<char> &is_shared) {
    std::uint64_t sum = 0;
    for (std::size_t group = 0; group < value.size(); ++group)
      sum += is_shared[group] * (value[group] + 3 * force[group]);
    for (std::size_t group = 0; group < value.size(); ++group)
      force[group] += is_shared[group] * sum;
  }

  void advance(Span groups) {
    for (const Index group : groups) {
      value[group] = 31 * value[group] + force[group];
      force[group] = 0;
    }
  }

  const SparseTiling::Links &links;
  std::vector<std::uint64_t> value, force;
};

TEST(SparseTiling, GivesWhatWholeStepsGiveOnAnyGraph) {
  SparseTiling tiling; // one for all, as in a run
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed, Random::Purpose::nuclei);
    const auto below = [&](Index limit) { return static_cast<Index>(random.below(limit)); };
    const Index patches = below(200);
    const Index groups = 1 + below(300);
    SparseTiling::Links links;
    for (Index patch = 0; patch < patches; ++patch) {
      for (Index left = below(5); left > 0; --left)
        links.groups.push_back(below(50) == 0 ? below(groups) : (patch * groups / patches + below(4)) % groups);
      links.ends.push_back(static_cast<Index>(links.groups.size()));
    }
    std::vector<char> is_shared(groups, 0);
    for (Index left = below(4); left > 0; --left)
      is_shared[below(groups)] = 1;
    const Index planned = 1 + below(12);
    const Index steps = 1 + below(planned);
    tiling.plan(links, is_shared, 1 + below(40), planned, seed % 2 == 0 ? Sweep::forwards : Sweep::backwards);

    Toy whole(links, groups);
    for (Index step = 0; step < steps; ++step) {
      whole.add_forces({0, patches});
      whole.couple(is_shared);
      whole.advance({0, groups});
    }
    Toy tiled(links, groups);
    for (Index tile = 0; tile < tiling.tiles(); ++tile)
      for (Index step = 0; step < steps; ++step) {
        for (const Span span : tiling.stage(tile, step).patches)
          tiled.add_forces(span);
        if (tile + 1 == tiling.tiles())
          tiled.couple(is_shared);
        for (const Span span : tiling.stage(tile, step).groups)
          tiled.advance(span);
      }
    ASSERT_EQ(tiled.value, whole.value) << seed;
  }
}

TEST(SparseTiling, ATileOfAChainFallsBehindByOnePatchInEachStep) {
  SparseTiling::Links chain;
  for (Index patch = 0; patch < 100; ++patch) {
    chain.groups.insert(chain.groups.end(), {patch, patch + 1});
    chain.ends.push_back(2 * patch + 2);
  }
  SparseTiling tiling;
  tiling.plan(chain, std::vector<char>(101, 0), 20, 8, Sweep::forwards);
  for (Index step = 0; step < 8; ++step) {
    const std::vector<Span> &patches = tiling.stage(2, step).patches;
    ASSERT_EQ(patches.size(), 1U);
    EXPECT_EQ(patches[0].first, 40 - step);
    EXPECT_EQ(patches[0].last, 60 - step);
  }
}

} // namespace
} // namespace alveole::crushing
