#include <alveole/linear_algebra/distributed/row_products.h>

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "../source/linear_algebra/distributed/row_products.cc" // from include/
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace alveole::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <std::size_t width>
void multiply_rows(const double *rows, const Nodes &columns, const double *field, double *HWY_RESTRICT gathered,
                   double *products) {
  const hn::CappedTag<double, 8> d;
  const std::size_t length = columns.size() * width;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    for (std::size_t i = 0; i < width * width; i += 8)
      __builtin_prefetch(rows + k * width * width + i);
    hwy::CopyBytes<width * sizeof(double)>(field + columns[k] * width, gathered + k * width);
  }
  decltype(Zero(d)) sums[width];
  for (auto &sum : sums)
    sum = Zero(d);
  std::size_t done = 0;
  for (; done + Lanes(d) <= length; done += Lanes(d))
    for (std::size_t i = 0; i < width; ++i)
      sums[i] = MulAdd(LoadU(d, rows + i * length + done), LoadU(d, gathered + done), sums[i]);
  for (std::size_t i = 0; i < width; ++i) {
    double product = GetLane(SumOfLanes(d, sums[i]));
    for (std::size_t k = done; k < length; ++k)
      product += rows[i * length + k] * gathered[k];
    products[i] = product;
  }
}

template <std::size_t... lower> RowProducts among(int width, std::index_sequence<lower...>) {
  return std::array<RowProducts, sizeof...(lower)>{multiply_rows<lower + 1>...}.at(width - 1);
}

RowProducts products_for(int width) { return among(width, std::make_index_sequence<12>()); }

} // namespace alveole::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace alveole {

HWY_EXPORT(products_for);

RowProducts row_products(int width) { return HWY_DYNAMIC_DISPATCH(products_for)(width); }

} // namespace alveole
#endif
