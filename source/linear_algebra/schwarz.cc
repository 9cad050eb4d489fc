#include <alveole/linear_algebra/schwarz.h>

#include <deque>

namespace alveole {
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Six = Eigen::Array<double, 1, 6>;

/// Aᵀ x, which runs through both in the order of their storage.
SixColumns transposed_product(const Sparse &matrix, const SixColumns &columns) {
  SixColumns product(matrix.cols(), 6);
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
    Eigen::Matrix<double, 1, 6> sum = Eigen::Matrix<double, 1, 6>::Zero();
    for (Sparse::InnerIterator entry(matrix, j); entry; ++entry)
      sum += entry.value() * columns.row(entry.row());
    product.row(j) = sum;
  }
  return product;
}

Six dot(const SixColumns &first, const SixColumns &second) {
  Six sums = Six::Zero();
  for (Eigen::Index i = 0; i < first.rows(); ++i)
    sums += first.row(i).array() * second.row(i).array();
  return sums;
}

/// A load that is met already stays so.
Eigen::DiagonalMatrix<double, 6> ratios(const Six &numerators, const Six &denominators) {
  return Eigen::DiagonalMatrix<double, 6>((denominators > 0).select(numerators / denominators, 0).matrix().transpose());
}

/// Additive Schwarz, then a coarse correction of what is left. It is symmetric on residuals that do no work on the
/// coarse space, and the iteration keeps them so.
class Preconditioner {
public:
  Preconditioner(const Sparse &matrix, const Decomposition &decomposition)
      : matrix_(matrix), parts_(decomposition), restriction_(decomposition.coarse_basis.transpose()),
        coarse_forces_(matrix * decomposition.coarse_basis) {}

  bool factorize() {
    std::vector<int> local(matrix_.rows(), -1);
    for (const std::vector<int> &unknowns : parts_.subdomains) {
      const int size = static_cast<int>(unknowns.size());
      for (int i = 0; i < size; ++i)
        local[unknowns[i]] = i;
      Sparse block(size, size);
      for (int j = 0; j < size; ++j) {
        block.startVec(j);
        for (Sparse::InnerIterator entry(matrix_, unknowns[j]); entry; ++entry)
          if (local[entry.row()] >= j)
            block.insertBack(local[entry.row()], j) = entry.value();
      }
      block.finalize();
      if (!subdomains_.emplace_back().factorize(block))
        return false;
      for (const int unknown : unknowns)
        local[unknown] = -1;
    }
    Sparse coarse = restriction_ * coarse_forces_;
    for (Eigen::Index j = 0; j < coarse.cols(); ++j)
      if (coarse.coeff(j, j) == 0)
        coarse.coeffRef(j, j) = 1;
    coarse.makeCompressed();
    return coarse_.factorize(coarse);
  }

  /// Adds the coarse motion that brings `motion` nearest to A⁻¹ `forces`.
  void correct(SixColumns &motion, const SixColumns &forces) const {
    const SixColumns left =
        transposed_product(parts_.coarse_basis, forces) - transposed_product(coarse_forces_, motion);
    motion += transposed_product(restriction_, coarse_.solve(left));
  }

  SixColumns operator()(const SixColumns &residual) const {
    SixColumns motion = SixColumns::Zero(residual.rows(), 6);
    for (std::size_t s = 0; s < subdomains_.size(); ++s) {
      const std::vector<int> &unknowns = parts_.subdomains[s];
      Eigen::MatrixXd own(unknowns.size(), 6);
      for (Eigen::Index i = 0; i < own.rows(); ++i)
        own.row(i) = residual.row(unknowns[i]);
      own = subdomains_[s].solve(own);
      for (Eigen::Index i = 0; i < own.rows(); ++i)
        motion.row(unknowns[i]) += own.row(i);
    }
    correct(motion, residual);
    return motion;
  }

private:
  const Sparse &matrix_;
  const Decomposition &parts_;
  Sparse restriction_, coarse_forces_;
  std::deque<Cholesky<double>> subdomains_;
  Cholesky<double> coarse_;
};

} // namespace

std::optional<SixColumns> solve_by_schwarz(const LowerTriangle<double> &matrix, const SixColumns &loads,
                                           const Decomposition &decomposition) {
  const Sparse whole = matrix.selfadjointView<Eigen::Lower>();
  Preconditioner precondition(whole, decomposition);
  if (!precondition.factorize())
    return std::nullopt;
  SixColumns solution = SixColumns::Zero(loads.rows(), 6), direction = solution;
  precondition.correct(solution, loads);
  SixColumns residual = loads - transposed_product(whole, solution);
  Six previous = Six::Zero();
  for (int iteration = 0; iteration < 1000; ++iteration) {
    const SixColumns correction = precondition(residual);
    const Six work = dot(residual, correction);
    direction = correction + direction * ratios(work, previous);
    previous = work;
    const SixColumns forces = transposed_product(whole, direction);
    const auto steps = ratios(work, dot(direction, forces));
    solution += direction * steps;
    residual -= forces * steps;
    if (((work.matrix() * steps).array().abs() <= 1e-12 * dot(solution, loads).maxCoeff()).all())
      return solution;
  }
  return std::nullopt;
}

} // namespace alveole
