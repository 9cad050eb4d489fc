// Highway includes this file once for each instruction set.
#if defined(ALVEOLE_CRUSHING_GATHER) == defined(HWY_TARGET_TOGGLE)
#ifdef ALVEOLE_CRUSHING_GATHER
#undef ALVEOLE_CRUSHING_GATHER
#else
#define ALVEOLE_CRUSHING_GATHER
#endif

#include <alveole/solvers/crushing/kernels.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::crushing::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class D> constexpr Index width = static_cast<Index>(hn::MaxLanes(D()));

/// For adding to a Vec2 in memory: both doubles at once, unless D takes one at a time.
template <class D> using PairTag = hn::CappedTag<double, std::min<Index>(width<D>, 2)>;

/// For an Action or the fibres of a Lobatto level: all four at once, or else one at a time.
template <class D> using QuadTag = hn::CappedTag<double, width<D> >= 4 ? 4 : 1>;

template <class T> HWY_INLINE double *doubles(T *array) { return reinterpret_cast<double *>(array); }
template <class T> HWY_INLINE const double *doubles(const T *array) { return reinterpret_cast<const double *>(array); }

/// The two doubles at `pair_at(i)`, side by side for every `stride`-th i from `first`.
template <std::size_t stride, class D, class At> HWY_INLINE hn::Vec<D> load_pairs(D d, At pair_at, std::size_t first) {
  if constexpr (width<D> == 2) {
    return LoadU(d, pair_at(first));
  } else {
    const hn::Half<D> half;
    return Combine(d, load_pairs<stride>(half, pair_at, first + stride * width<D> / 4),
                   load_pairs<stride>(half, pair_at, first));
  }
}

/// The two doubles at `pair_at(lane)` for each lane. Loads of 128 bits and a transposition beat the processors' own
/// gather instructions.
template <class D, class At> HWY_INLINE void gather_pairs(D d, At pair_at, hn::Vec<D> &x, hn::Vec<D> &y) {
  if constexpr (width<D> == 1) {
    x = Set(d, pair_at(0)[0]);
    y = Set(d, pair_at(0)[1]);
  } else {
    const auto even = load_pairs<2>(d, pair_at, 0);
    const auto odd = load_pairs<2>(d, pair_at, 1);
    x = InterleaveLower(d, even, odd);
    y = InterleaveUpper(d, even, odd);
  }
}

template <class D, class T>
HWY_INLINE void gather(D d, const T *array, const Slot *slots, hn::Vec<D> &x, hn::Vec<D> &y) {
  const auto pair_at = [=](std::size_t lane) { return doubles(&slots[lane].in(array)); };
  gather_pairs(d, pair_at, x, y);
}

/// Reads one double past each of those that it returns.
template <class D> HWY_INLINE hn::Vec<D> gather(D d, const double *array, const Slot *slots) {
  hn::Vec<D> values, following;
  gather(d, array, slots, values, following);
  return values;
}

/// Of four vectors of four lanes.
template <class D, class V> HWY_INLINE std::array<V, 4> transposed(D d, V first, V second, V third, V fourth) {
  const V fronts[] = {InterleaveLower(d, first, second), InterleaveUpper(d, first, second)};
  const V backs[] = {InterleaveLower(d, third, fourth), InterleaveUpper(d, third, fourth)};
  return {ConcatLowerLower(d, backs[0], fronts[0]), ConcatLowerLower(d, backs[1], fronts[1]),
          ConcatUpperUpper(d, backs[0], fronts[0]), ConcatUpperUpper(d, backs[1], fronts[1])};
}

/// The line from an element's first end to its second.
template <class D> struct Chord {
  hn::Vec<D> x, y, length, inverse_length;

  HWY_INLINE Chord(const Vec2 *position, const BeamBlock &block, std::size_t lane) {
    hn::Vec<D> first_x, first_y;
    gather(D(), position, &block.first[lane], first_x, first_y);
    gather(D(), position, &block.second[lane], x, y);
    x = x - first_x;
    y = y - first_y;
    length = Sqrt(MulAdd(x, x, y * y));
    inverse_length = Set(D(), 1.0) / length;
  }
};

template <class D> HWY_INLINE Index bits_of(D d, hn::Mask<D> mask) {
  std::uint8_t bits[8];
  StoreMaskBits(d, mask, bits);
  return bits[0];
}

/// The nearest value within ±limit.
template <class V> HWY_INLINE V limited(V value, V limit) {
#if HWY_TARGET == HWY_AVX3
  if constexpr (sizeof(V) == 64)
    return V{_mm512_range_pd(value.raw, limit.raw, 0b0010)}; // the lesser magnitude, with the first's sign
  else
#endif
    return Min(Max(value, Neg(limit)), limit);
}

HWY_INLINE void prefetch(const void *memory, std::size_t bytes) {
  for (std::size_t offset = 0; offset < bytes; offset += sizeof(Row))
    __builtin_prefetch(static_cast<const char *>(memory) + offset, 0, 2);
}

template <class D> HWY_INLINE double sum_of(D d, hn::Vec<D> values) { return GetLane(SumOfLanes(d, values)); }

} // namespace alveole::crushing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
