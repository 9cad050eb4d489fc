#include <alveole/solvers/micromorphic/element_kernels.h>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "../source/solvers/micromorphic/element_kernels.cc" // from include/
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::micromorphic::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;

constexpr size_t lanes = ElementKernels::lanes;
constexpr hn::CappedTag<double, lanes> d;
constexpr size_t width = hn::MaxLanes(d);
using Vector = decltype(Zero(d));

template <size_t columns>
HWY_INLINE void multiply_columns(size_t rows, size_t depth, const double *table, const double *factors,
                                 double *result) {
  for (size_t row = 0; row < rows; row += width) {
    Vector sums[columns];
    for (Vector &sum : sums)
      sum = Zero(d);
    for (size_t k = 0; k < depth; ++k)
      for (size_t j = 0; j < columns; ++j)
        sums[j] = MulAdd(LoadU(d, table + k * rows + row), Set(d, factors[j * depth + k]), sums[j]);
    for (size_t j = 0; j < columns; ++j)
      StoreU(sums[j], d, result + j * rows + row);
  }
}

void multiply(size_t rows, size_t depth, size_t columns, const double *table, const double *factors, double *result) {
  for (; columns >= 4; columns -= 4, factors += 4 * depth, result += 4 * rows)
    multiply_columns<4>(rows, depth, table, factors, result);
  if (columns == 3)
    multiply_columns<3>(rows, depth, table, factors, result);
  else if (columns == 2)
    multiply_columns<2>(rows, depth, table, factors, result);
  else if (columns == 1)
    multiply_columns<1>(rows, depth, table, factors, result);
}

/// Sums over the Gauss points along `axis`: [j][l][outer][point][inner] becomes [j][l][outer][pair of nodes][inner].
/// An index j beyond `axis` means that the slope has been taken, so afterwards j = axis stands for all from there on.
template <size_t axis, size_t kinds, size_t outer, size_t inner>
HWY_INLINE void sum_along(const ElementKernels::Products &products, const double *source, double *target) {
  for (size_t j = 0; j <= axis; ++j)
    for (size_t l = 0; l <= axis; ++l)
      for (size_t out = 0; out < outer; ++out, target += 9 * inner)
        for (size_t in = 0; in < inner; in += width) {
          Vector sums[9];
          for (Vector &sum : sums)
            sum = Zero(d);
          for (size_t from_j = j; from_j < (j == axis ? kinds : j + 1); ++from_j)
            for (size_t from_l = l; from_l < (l == axis ? kinds : l + 1); ++from_l)
              for (size_t point = 0; point < 3; ++point) {
                const Vector term =
                    LoadU(d, source + (((from_j * kinds + from_l) * outer + out) * 3 + point) * inner + in);
                for (size_t pair = 0; pair < 9; ++pair)
                  sums[pair] = MulAdd(term, Set(d, products[from_j == axis][from_l == axis][point][pair]), sums[pair]);
              }
          for (size_t pair = 0; pair < 9; ++pair)
            StoreU(sums[pair], d, target + pair * inner + in);
        }
}

const double *integrate_moduli(int dim, const ElementKernels::Products &products, const double *moduli,
                               double *scratch) {
  double *first = scratch, *second = scratch + ElementKernels::scratch_entries / 2;
  if (dim == 2) {
    sum_along<1, 2, 1, 3 * lanes>(products, moduli, second);
    sum_along<0, 2, 9, lanes>(products, second, first);
  } else {
    sum_along<2, 3, 1, 9 * lanes>(products, moduli, first);
    sum_along<1, 3, 9, 3 * lanes>(products, first, second);
    sum_along<0, 2, 81, lanes>(products, second, first);
  }
  return first;
}

ElementKernels element_kernels() { return {multiply, integrate_moduli}; }

} // namespace alveole::micromorphic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace alveole::micromorphic {

HWY_EXPORT(element_kernels);

ElementKernels ElementKernels::choose() { return HWY_DYNAMIC_DISPATCH(element_kernels)(); }

} // namespace alveole::micromorphic
#endif
