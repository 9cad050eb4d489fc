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

template <class Array> HWY_INLINE double *doubles(Array &array) { return reinterpret_cast<double *>(array.data()); }

/// The two doubles at every other one of the indices, side by side.
template <class D, class T> HWY_INLINE hn::Vec<D> load_pairs(D d, const T *array, const Index *indices) {
  if constexpr (width<D> == 2) {
    return LoadU(d, reinterpret_cast<const double *>(array + indices[0]));
  } else {
    const hn::Half<D> half;
    return Combine(d, load_pairs(half, array, indices + width<D> / 2), load_pairs(half, array, indices));
  }
}

/// Loads of 128 bits and a transposition, which beat the processors' own gather instructions.
template <class D> HWY_INLINE void gather(D d, const Vec2 *array, const Index *indices, hn::Vec<D> &x, hn::Vec<D> &y) {
  if constexpr (width<D> == 1) {
    x = Set(d, array[*indices].x);
    y = Set(d, array[*indices].y);
  } else {
    const auto even = load_pairs(d, array, indices);
    const auto odd = load_pairs(d, array, indices + 1);
    x = InterleaveLower(d, even, odd);
    y = InterleaveUpper(d, even, odd);
  }
}

/// Reads one double past each of those that it returns.
template <class D> HWY_INLINE hn::Vec<D> gather(D d, const double *array, const Index *indices) {
  if constexpr (width<D> == 1)
    return Set(d, array[*indices]);
  else
    return InterleaveLower(d, load_pairs(d, array, indices), load_pairs(d, array, indices + 1));
}

/// The line from an element's first end to its second.
template <class D> struct Chord {
  hn::Vec<D> length, inverse_length, axis_x, axis_y;

  HWY_INLINE Chord(hn::Vec<D> dx, hn::Vec<D> dy)
      : length(Sqrt(MulAdd(dx, dx, dy * dy))), inverse_length(Set(D(), 1.0) / length), axis_x(dx * inverse_length),
        axis_y(dy * inverse_length) {}
};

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
