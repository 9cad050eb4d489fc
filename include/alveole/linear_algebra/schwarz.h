#pragma once

#include <alveole/linear_algebra/cholesky.h>

#include <optional>
#include <vector>

namespace alveole {

struct Decomposition {
  std::vector<std::vector<int>> subdomains; ///< the rising unknowns of each; they overlap and cover all
  Eigen::SparseMatrix<double> coarse_basis; ///< motions of little energy, in columns that are independent or zero
};

using SixColumns = Eigen::Matrix<double, Eigen::Dynamic, 6, Eigen::RowMajor>;

/// A⁻¹ b for six loads of like size, by conjugate gradients with exact solutions on the subdomains and on the coarse
/// space. It ends when a step gains under 1e-12 of the largest energy. None if A is singular or it does not get there.
std::optional<SixColumns> solve_by_schwarz(const LowerTriangle<double> &matrix, const SixColumns &loads,
                                           const Decomposition &decomposition);

} // namespace alveole
