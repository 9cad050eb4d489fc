#pragma once

#include <alveole/core/errors.h>

#include <Eigen/SparseCore>

#include <complex>
#include <memory>

namespace alveole {

InputError too_large_to_factorise(std::size_t unknowns);

/// A symmetric or Hermitian matrix on one rank, of which only the lower triangle is read. It must be compressed.
template <class Scalar> using LowerTriangle = Eigen::SparseMatrix<Scalar>;

/// The sparse factorisation A = F Fᴴ, by CHOLMOD. `Scalar` is double or std::complex<double>.
template <class Scalar> class Cholesky {
public:
  using Columns = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic>;

  Cholesky();
  Cholesky(const Cholesky &) = delete;
  Cholesky &operator=(const Cholesky &) = delete;
  ~Cholesky();

  /// False if the matrix is not positive definite. The ordering is kept for as long as the pattern stays the same.
  /// A factor that would not fit in the machine's memory is an InputError.
  bool factorize(const LowerTriangle<Scalar> &matrix);

  Columns solve(const Columns &right_sides) const;                ///< A⁻¹ b
  Columns solve_factor(const Columns &right_sides) const;         ///< F⁻¹ b
  Columns solve_adjoint_factor(const Columns &right_sides) const; ///< F⁻ᴴ b

private:
  struct State;
  std::unique_ptr<State> state_;
};

extern template class Cholesky<double>;
extern template class Cholesky<std::complex<double>>;

} // namespace alveole
