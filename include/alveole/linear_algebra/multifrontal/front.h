#pragma once

#include <cstddef>
#include <cstdint>

namespace alveole {

/// The shape of a dense symmetric matrix whose leading unknowns are eliminated. Those, and the others, are each padded
/// to whole strips. Of a strip of columns, the rows from its first diagonal entry on are stored.
struct FrontShape {
  static constexpr std::size_t strip = 8;
  static constexpr std::size_t panel = 128; ///< columns that update the rest together

  std::size_t pivots = 0;
  std::size_t others = 0;

  static std::size_t padded(std::size_t count) { return (count + strip - 1) / strip * strip; }
  std::size_t first_other() const { return padded(pivots); }
  std::size_t size() const { return padded(pivots) + padded(others); }

  /// Of the strips before a column that starts one.
  std::size_t entries_before(std::size_t column) const { return column * (2 * size() + strip - column) / 2; }
  std::size_t entries() const { return entries_before(size()); }
  std::size_t factor_entries() const { return entries_before(first_other()); }
  std::size_t scratch_entries() const { return 2 * size() * (panel + 1); }

  /// Entry (i, j) of the lower triangle is at column_start(j) + i.
  std::size_t column_start(std::size_t column) const {
    const std::size_t first = column / strip * strip;
    return entries_before(first) + (column - first) * (size() - first) - first;
  }

  double operations() const {
    const auto cube = [](std::size_t count) { return static_cast<double>(count) * static_cast<double>(count * count); };
    return (cube(pivots + others) - cube(others)) / 3;
  }
};

/// The dense work of a multifrontal L D Lᵀ, for one instruction set. All arrays start on a cache line.
/// L is computed in double precision and kept in single, as 8 × 8 blocks down each strip. Rounding the factor, unlike
/// rounding the matrix, costs only the square root of the condition number, and halves what a solution must read.
struct FrontKernels {
  /// For the widest vectors that this processor has.
  static FrontKernels choose();

  /// Leaves the Schur complement in the front. There is no pivoting: false if a pivot is zero or not finite.
  bool (*eliminate)(FrontShape shape, double *front, float *factor, double *inverse_pivots, double *scratch);

  /// Adds a child's Schur complement. `places` has the parent's row for each of its rows, in rising order.
  void (*extend_add)(FrontShape child_shape, const double *child, const std::uint32_t *places, FrontShape shape,
                     double *front);

  void (*forward)(FrontShape shape, const float *factor, double *values);  ///< L⁻¹, in place
  void (*backward)(FrontShape shape, const float *factor, double *values); ///< L⁻ᵀ
};

} // namespace alveole
