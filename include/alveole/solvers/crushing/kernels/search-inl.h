// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_SEARCH) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_SEARCH
#undef ALVEOLE_CRUSHING_SEARCH
#else
#define ALVEOLE_CRUSHING_SEARCH
#endif

#include <alveole/solvers/crushing/kernels/gather-inl.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

/// The elements of a block as segments, against which one ball after another is tested in all lanes at once.
template <class D> struct Segments {
  static constexpr Index parts = lanes / width<D>;

  hn::Vec<D> x[parts], y[parts], axis_x[parts], axis_y[parts], length[parts], half_thickness[parts];

  /// With the axes and lengths that add_beam_forces() left in this step, if `is_current`.
  HWY_INLINE Segments(const BeamBlock &block, const Vec2 *position, bool is_current) {
    const D d;
    for (Index part = 0, lane = 0; part < parts; ++part, lane += width<D>) {
      gather(d, position, &block.first[lane], x[part], y[part]);
      half_thickness[part] = Load(d, &block.half_thickness[lane]);
      if (is_current) {
        axis_x[part] = Load(d, &block.state.axis_x[lane]);
        axis_y[part] = Load(d, &block.state.axis_y[lane]);
        length[part] = Load(d, &block.state.length[lane]);
      } else {
        const Chord<D> chord(position, block, lane);
        axis_x[part] = chord.x * chord.inverse_length;
        axis_y[part] = chord.y * chord.inverse_length;
        length[part] = chord.length;
      }
    }
  }

  HWY_INLINE Index part_met_by(Index part, Vec2 centre, double radius) const {
    const D d;
    const auto dx = Set(d, centre.x) - x[part];
    const auto dy = Set(d, centre.y) - y[part];
    const auto along = Min(Max(MulAdd(dx, axis_x[part], dy * axis_y[part]), Zero(d)), length[part]);
    const auto gap_x = NegMulAdd(along, axis_x[part], dx);
    const auto gap_y = NegMulAdd(along, axis_y[part], dy);
    const auto reach = Set(d, radius) + half_thickness[part];
    return bits_of(d, MulAdd(gap_x, gap_x, gap_y * gap_y) < reach * reach) << (part * width<D>);
  }

  /// Those of `lane_bits` that a ball overlaps.
  HWY_INLINE Index met_by(Vec2 centre, double radius, Index lane_bits) const {
    Index met = 0;
    if constexpr (width<D> == 1) {
      for (Index left = lane_bits; left != 0; left &= left - 1)
        met |= part_met_by(static_cast<Index>(hwy::Num0BitsBelowLS1Bit_Nonzero32(left)), centre, radius);
    } else {
      for (Index part = 0; part < parts; ++part)
        met |= part_met_by(part, centre, radius);
    }
    return met & lane_bits;
  }
};

template <class D>
void list_neighbours(const Beams &beams, Index block_index, const Particles &particles, const Search &search,
                     NeighbourList &list) {
  const BeamBlock &block = beams.blocks[block_index];
  if (constexpr Index ahead = 4; block_index + ahead < beams.blocks.size())
    prefetch(&block + ahead, offsetof(BeamBlock, area));
  const Vec2 *position = particles.position.data();
  const double *radius = particles.radius.data();
  const std::uint8_t *excluded = search.excluded;
  const double skin = search.skin;
  Box box;
  for (Index lane = 0; lane < lanes; ++lane)
    box.include(block.first[lane].in(position)).include(block.second[lane].in(position));
  box = box.widened(search.largest_reach + skin);

  const Segments<D> segments(block, position, false);
  const Index used = (1U << beams.used_lanes(block_index)) - 1;
  const BucketGrid::Window window = search.grid.window(box);
  const Index start = list.size();
  Index end = start;
  for (Index row = window.first_row; row <= window.last_row; ++row) {
    const BucketGrid::Run run = search.grid.run(window, row);
    if (const std::size_t room = end + static_cast<std::size_t>(run.last - run.first); room > list.pairings.size())
      list.pairings.resize(2 * room);
    Pairing *pairings = list.pairings.data();
    for (const Index ball : run) {
      if (width<D> == 1 && !box.holds(position[ball]))
        continue;
      const Index near = segments.met_by(position[ball], radius[ball] + skin, used & ~Index{excluded[ball]});
      pairings[end] = {ball, near, block_index};
      end += near != 0;
    }
  }
  if (end > start)
    list.blocks.push_back({block_index, end});
}

/// The places of the set bits in `bytes`, which are padded with zeros to whole words.
HWY_INLINE Index list_set_bits(const std::uint8_t *bytes, Index count, Index *places) {
  constexpr Index batch = 4; // written whether they are there or not, which spares branches that go at random
  Index found = 0;
  for (Index byte = 0; byte < count; byte += 8) {
    std::uint64_t word = 0;
    for (Index i = 0; i < 8; ++i)
      word |= std::uint64_t{bytes[byte + i]} << (8 * i);
    Index *place = places + found;
    found += static_cast<Index>(hwy::PopCount(word));
    do {
      for (Index i = 0; i < batch; ++i, word &= word - 1)
        *place++ = 8 * byte + static_cast<Index>(hwy::Num0BitsBelowLS1Bit_Nonzero64(word | std::uint64_t{1} << 63U));
    } while (word != 0);
  }
  return found;
}

template <class D> void find_overlaps(const Beams &beams, const Particles &particles, NeighbourList &list) {
  const Vec2 *position = particles.position.data();
  const double *radius = particles.radius.data();
  const Pairing *pairings = list.pairings.data();
  std::uint8_t *met = list.met_lanes.data();
  std::size_t next = 0;
  for (const PairedBlock paired : list.blocks) {
    const Segments<D> segments(beams.blocks[paired.block], position, true);
    for (; next < paired.end; ++next) {
      const Pairing pairing = pairings[next];
      met[next] =
          static_cast<std::uint8_t>(segments.met_by(position[pairing.ball], radius[pairing.ball], pairing.lane_bits));
    }
  }
  std::fill_n(met + next, 8, 0);
  list.overlap_count = list_set_bits(met, list.size(), list.overlaps.data());
}

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
