#pragma once

#include <alveole/solvers/crushing/plane.h>

#include <vector>

namespace alveole::crushing {

/// Points sorted into square buckets, in time and memory that are linear in their number.
class BucketGrid {
public:
  /// The buckets that a box meets, ends included.
  struct Window {
    Index first_column, last_column, first_row, last_row;
  };

  struct Run {
    const Index *first;
    const Index *last;

    const Index *begin() const { return first; }
    const Index *end() const { return last; }
  };

  /// Points outside `region` go into the buckets at its edge, so a fragment that flies off does not coarsen the grid.
  void fill(const Vec2 *points, std::size_t count, const Box &region, double smallest_bucket);
  void fill(const std::vector<Vec2> &points, double smallest_bucket) {
    fill(points.data(), points.size(), box_around(points.data(), points.size()), smallest_bucket);
  }

  Window window(const Box &box) const {
    return {column_of(box.lower.x), column_of(box.upper.x), row_of(box.lower.y), row_of(box.upper.y)};
  }

  /// The points in one row of a window.
  Run run(const Window &window, Index row) const {
    const Index *starts = &starts_[std::size_t{row} * columns_];
    return {sorted_.data() + starts[window.first_column], sorted_.data() + starts[window.last_column + 1]};
  }

  /// Visits all points in `box`, and some around it.
  template <class Visit> void for_each_near(const Box &box, Visit visit) const {
    const Window near = window(box);
    for (Index row = near.first_row; row <= near.last_row; ++row)
      for (const Index point : run(near, row))
        visit(point);
  }

private:
  Index bucket_along(double distance, Index count) const {
    return static_cast<Index>(static_cast<int>(std::min(count - 1.0, std::max(0.0, distance * inverse_size_))));
  }
  Index column_of(double x) const { return bucket_along(x - origin_.x, columns_); }
  Index row_of(double y) const { return bucket_along(y - origin_.y, rows_); }

  Vec2 origin_;
  double inverse_size_ = 1;
  Index columns_ = 1;
  Index rows_ = 1;
  std::vector<Index> starts_;
  std::vector<Index> sorted_;
  std::vector<Index> bucket_of_;
};

} // namespace alveole::crushing
