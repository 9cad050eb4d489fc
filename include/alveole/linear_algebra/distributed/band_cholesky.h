#pragma once

#include <vector>

namespace alveole {

/// A Cholesky factor that is computed in double precision and kept in single, without the zeros that end its columns.
/// Rounding the factor, unlike rounding the matrix, costs only the square root of the condition number.
class BandCholesky {
public:
  /// Entry (i, j) of the lower triangle is band[j · height + i − j]; it is overwritten.
  /// Returns false unless the matrix is positive definite.
  bool factorise(std::vector<double> &band, int height);

  /// In place. `work` is scratch.
  void solve(double *values, std::vector<float> &work) const;

private:
  std::vector<double> scales_; ///< that give the matrix a unit diagonal
  std::vector<int> lengths_;   ///< of the columns, below the diagonal
  std::vector<float> columns_; ///< each starts with the inverse of its diagonal entry
};

} // namespace alveole
