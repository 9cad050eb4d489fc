#include <alveole/linear_algebra/multifrontal/front.h>

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "../source/linear_algebra/multifrontal/front.cc" // from include/
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;

constexpr size_t strip = FrontShape::strip;
using Doubles = hn::CappedTag<double, strip>;
using Floats = hn::Rebind<float, Doubles>;
using Vector = hn::Vec<Doubles>;
constexpr Doubles d;
constexpr size_t lanes = hn::MaxLanes(d);

/// The columns of L and of L D from `first` on, packed so that a vector of rows has its columns side by side.
struct Panel {
  size_t first, width;
  double *lower, *scaled;

  size_t stride() const { return (width + 1) * lanes; } // odd, lest the vectors of a tile compete for cache sets
  size_t at(size_t row, size_t column) const { return (row - first) / lanes * stride() + (column - first) * lanes; }
};

/// `height` vectors of rows by one vector of columns, held in registers.
template <size_t height>
HWY_INLINE void update_tile(const double *lower, size_t stride, const double *scaled, size_t depth, double *target,
                            size_t target_stride) {
  Vector sums[lanes][height];
  for (size_t j = 0; j < lanes; ++j)
    for (size_t i = 0; i < height; ++i)
      sums[j][i] = Load(d, target + j * target_stride + i * lanes);
  for (const double *end = scaled + depth * lanes; scaled != end; scaled += lanes, lower += lanes) {
    Vector rows[height];
    for (size_t i = 0; i < height; ++i)
      rows[i] = Load(d, lower + i * stride);
    for (size_t j = 0; j < lanes; ++j)
      for (size_t i = 0; i < height; ++i)
        sums[j][i] = NegMulAdd(rows[i], Set(d, scaled[j]), sums[j][i]);
  }
  for (size_t j = 0; j < lanes; ++j)
    for (size_t i = 0; i < height; ++i)
      Store(sums[j][i], d, target + j * target_stride + i * lanes);
}

/// Takes L D Lᵀ of the panel's first `depth` columns from some rows of one vector of columns.
HWY_NOINLINE void update(FrontShape shape, double *front, const Panel &panel, size_t depth, size_t column, size_t row,
                         size_t end) {
  const size_t stride = panel.stride();
  const size_t target_stride = shape.size() - column / strip * strip;
  const double *scaled = panel.scaled + panel.at(column, panel.first);
  const double *lower = panel.lower + panel.at(row, panel.first);
  double *target = front + shape.column_start(column);
  for (; row + 3 * lanes <= end; row += 3 * lanes, lower += 3 * stride)
    update_tile<3>(lower, stride, scaled, depth, target + row, target_stride);
  if (end - row == 2 * lanes)
    update_tile<2>(lower, stride, scaled, depth, target + row, target_stride);
  else if (end - row == lanes)
    update_tile<1>(lower, stride, scaled, depth, target + row, target_stride);
}

/// One vector of columns, which all earlier ones have updated.
bool eliminate_columns(FrontShape shape, double *front, const Panel &panel, size_t column, float *factor,
                       double *inverse_pivots) {
  const size_t first = column / strip * strip;
  const size_t stride = shape.size() - first;
  const double *source = front + shape.column_start(column);
  float *stored = factor + shape.entries_before(first) + column % strip * strip;
  const auto stored_at = [&](size_t row) { return stored + (row - first) / strip * strip * strip + row % strip; };

  double corner[lanes][lanes] = {}; // L, by column
  double inverses[lanes];
  for (size_t j = 0; j < lanes; ++j)
    for (size_t i = j; i < lanes; ++i)
      corner[j][i] = source[j * stride + column + i];
  for (size_t j = 0; j < lanes; ++j) {
    const double pivot = column + j < shape.pivots ? corner[j][j] : 1;
    if (!std::isnormal(pivot))
      return false;
    inverse_pivots[column + j] = inverses[j] = 1 / pivot;
    for (size_t k = j + 1; k < lanes; ++k) {
      const double multiple = corner[j][k] * inverses[j];
      for (size_t i = k; i < lanes; ++i)
        corner[k][i] -= multiple * corner[j][i];
      corner[j][k] = multiple;
      stored_at(column + k)[j * strip] = static_cast<float>(multiple);
    }
  }

  for (size_t row = column + lanes; row < shape.size(); row += lanes) {
    const size_t at = panel.at(row, column);
    Vector scaled[lanes];
    for (size_t j = 0; j < lanes; ++j) {
      scaled[j] = Load(d, source + j * stride + row);
      for (size_t k = 0; k < j; ++k)
        scaled[j] = NegMulAdd(scaled[k], Set(d, corner[k][j]), scaled[j]);
      const Vector lower = scaled[j] * Set(d, inverses[j]);
      Store(scaled[j], d, panel.scaled + at + j * lanes);
      Store(lower, d, panel.lower + at + j * lanes);
      Store(DemoteTo(Floats(), lower), Floats(), stored_at(row) + j * strip);
    }
  }
  return true;
}

bool eliminate(FrontShape shape, double *front, float *factor, double *inverse_pivots, double *scratch) {
  constexpr size_t cached_rows = 384; // of a panel, in the second-level cache
  const size_t size = shape.size();
  for (size_t first = 0; first < shape.first_other(); first += FrontShape::panel) {
    const size_t width = std::min(FrontShape::panel, shape.first_other() - first);
    const Panel panel{first, width, scratch, scratch + size * (width + 1)};
    for (size_t column = first; column < first + width; column += lanes) {
      if (column > first)
        update(shape, front, panel, column - first, column, column, size);
      if (!eliminate_columns(shape, front, panel, column, factor, inverse_pivots))
        return false;
    }
    for (size_t row = first + width; row < size; row += cached_rows) {
      const size_t end = std::min(size, row + cached_rows);
      for (size_t column = first + width; column < end; column += lanes)
        update(shape, front, panel, std::min(width, shape.pivots - first), column, std::max(row, column), end);
    }
  }
  return true;
}

void extend_add(FrontShape child_shape, const double *child, const std::uint32_t *places, FrontShape shape,
                double *front) {
  const size_t count = child_shape.others;
  for (size_t j = 0; j < count; ++j) {
    const double *source = child + child_shape.column_start(child_shape.first_other() + j) + child_shape.first_other();
    double *target = front + shape.column_start(places[j]);
    size_t i = j;
    for (; i + lanes <= count; i += lanes)
      if (places[i + lanes - 1] - places[i] == lanes - 1)
        StoreU(LoadU(d, target + places[i]) + LoadU(d, source + i), d, target + places[i]);
      else
        for (size_t k = i; k < i + lanes; ++k)
          target[places[k]] += source[k];
    for (; i < count; ++i)
      target[places[i]] += source[i];
  }
}

HWY_INLINE Vector promoted(const float *values) { return PromoteTo(d, Load(Floats(), values)); }

void forward(FrontShape shape, const float *factor, double *values) {
  for (size_t column = 0; column < shape.first_other(); column += strip) {
    double *solved = values + column;
    Vector multiples[strip];
    for (size_t j = 0; j < strip; ++j) {
      double value = solved[j];
      for (size_t k = 0; k < j; ++k)
        value -= factor[k * strip + j] * solved[k];
      multiples[j] = Set(d, solved[j] = value);
    }
    factor += strip * strip;
    for (size_t row = column + strip; row < shape.size(); row += strip, factor += strip * strip)
      for (size_t i = 0; i < strip; i += lanes) {
        Vector sums[] = {Load(d, values + row + i), Zero(d)};
        for (size_t j = 0; j < strip; ++j)
          sums[j % 2] = NegMulAdd(promoted(factor + j * strip + i), multiples[j], sums[j % 2]);
        Store(sums[0] + sums[1], d, values + row + i);
      }
  }
}

void backward(FrontShape shape, const float *factor, double *values) {
  const float *block = factor + shape.factor_entries(); // runs down through memory, for the prefetcher
  for (size_t end = shape.first_other(); end > 0; end -= strip) {
    Vector sums[strip];
    for (Vector &sum : sums)
      sum = Zero(d);
    for (size_t row = shape.size() - strip; row >= end; row -= strip) {
      block -= strip * strip;
      for (size_t i = 0; i < strip; i += lanes)
        for (size_t j = strip; j-- > 0;)
          sums[j] = MulAdd(promoted(block + j * strip + i), Load(d, values + row + i), sums[j]);
    }
    block -= strip * strip;
    double *solved = values + end - strip;
    for (size_t j = strip; j-- > 0;) {
      double value = solved[j] - GetLane(SumOfLanes(d, sums[j]));
      for (size_t i = strip - 1; i > j; --i)
        value -= block[j * strip + i] * solved[i];
      solved[j] = value;
    }
  }
}

FrontKernels front_kernels() { return {eliminate, extend_add, forward, backward}; }

} // namespace alveole::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace alveole {

HWY_EXPORT(front_kernels);

FrontKernels FrontKernels::choose() { return HWY_DYNAMIC_DISPATCH(front_kernels)(); }

} // namespace alveole
#endif
