#include <alveole/solvers/crushing/bucket_grid.h>

#include <numeric>

namespace alveole::crushing {

void BucketGrid::fill(const Vec2 *points, std::size_t count, const Box &region, double smallest_bucket) {
  origin_ = region.empty() ? Vec2{} : region.lower;
  const Vec2 extent = region.empty() ? Vec2{} : region.size();
  const double buckets = 2.0 * static_cast<double>(count + 1);
  inverse_size_ = 1 / std::max({smallest_bucket, std::sqrt(extent.x * extent.y / buckets), norm(extent) / buckets});
  columns_ = static_cast<Index>(extent.x * inverse_size_) + 1;
  rows_ = static_cast<Index>(extent.y * inverse_size_) + 1;

  // A counting sort. The counts stand two places on, so that placing the points leaves each bucket's start behind.
  starts_.assign(std::size_t{columns_} * rows_ + 2, 0);
  bucket_of_.resize(count);
  sorted_.resize(count);
  for (std::size_t i = 0; i < count; ++i)
    bucket_of_[i] = row_of(points[i].y) * columns_ + column_of(points[i].x);
  for (const Index bucket : bucket_of_)
    ++starts_[bucket + 2];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (Index i = 0; i < count; ++i)
    sorted_[starts_[bucket_of_[i] + 1]++] = i;
}

} // namespace alveole::crushing
