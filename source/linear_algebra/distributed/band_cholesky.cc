#include <alveole/linear_algebra/distributed/band_cholesky.h>

#include <algorithm>
#include <cmath>

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void dpbtrf_(const char *triangle, const int *size, const int *below, double *band, const int *height, int *status,
             std::size_t triangle_length);
void saxpy_(const int *size, const float *factor, const float *x, const int *x_step, float *y, const int *y_step);
float sdot_(const int *size, const float *x, const int *x_step, const float *y, const int *y_step);
}
// NOLINTEND(readability-identifier-naming)

namespace alveole {
namespace {

/// Relative to the diagonal. Dropping smaller numbers keeps their products clear of slow, subnormal arithmetic.
constexpr double negligible = 1e-14;

} // namespace

bool BandCholesky::factorise(std::vector<double> &band, int height) {
  const int size = static_cast<int>(band.size() / height);
  const auto column = [&](int j) { return &band[static_cast<std::size_t>(j) * height]; };
  scales_.resize(size);
  for (int j = 0; j < size; ++j) {
    if (!(*column(j) > 0))
      return false;
    scales_[j] = 1 / std::sqrt(*column(j));
  }
  for (int j = 0; j < size; ++j)
    for (int i = 0, end = std::min(height, size - j); i < end; ++i)
      column(j)[i] *= scales_[j] * scales_[j + i];

  const int below = height - 1;
  int status = 0;
  dpbtrf_("L", &size, &below, band.data(), &height, &status, 1);
  if (status != 0)
    return false;

  lengths_.resize(size);
  std::size_t total = 0;
  for (int j = 0; j < size; ++j) {
    int &length = lengths_[j] = std::min(below, size - 1 - j);
    while (length > 0 && std::abs(column(j)[length]) < negligible)
      --length;
    total += length + 1;
  }
  columns_ = std::vector<float>(total);
  float *kept = columns_.data();
  for (int j = 0; j < size; ++j) {
    *kept++ = static_cast<float>(1 / *column(j));
    kept = std::transform(column(j) + 1, column(j) + 1 + lengths_[j], kept,
                          [](double entry) { return std::abs(entry) < negligible ? 0 : static_cast<float>(entry); });
  }
  return true;
}

void BandCholesky::solve(double *values, std::vector<float> &work) const {
  const std::size_t size = scales_.size();
  double largest = 0;
  for (std::size_t j = 0; j < size; ++j)
    largest = std::max(largest, std::abs(values[j] *= scales_[j]));
  if (largest == 0)
    return;
  work.resize(size + 1);
  for (std::size_t j = 0; j < size; ++j)
    work[j] = static_cast<float>(values[j] / largest);

  const int step = 1;
  const float *column = columns_.data();
  for (std::size_t j = 0; j < size; column += lengths_[j++] + 1) {
    work[j] = std::abs(work[j]) < negligible ? 0 : work[j] * *column;
    const float factor = -work[j];
    saxpy_(&lengths_[j], &factor, column + 1, &step, &work[j + 1], &step);
  }
  for (std::size_t j = size; j-- > 0;) {
    column -= lengths_[j] + 1;
    const float rest = work[j] - sdot_(&lengths_[j], column + 1, &step, &work[j + 1], &step);
    work[j] = std::abs(rest) < negligible ? 0 : rest * *column;
    values[j] = work[j] * largest * scales_[j];
  }
}

} // namespace alveole
