#pragma once

#include <alveole/linear_algebra/cholesky.h>

#include <vector>

namespace alveole {

/// The smallest positive λ of (K + λ G) φ = 0, where K is positive definite and G may be indefinite.
/// One solver for many pairs of matrices with one pattern orders the equations only once.
template <class Scalar> class BucklingSolver {
public:
  using Matrix = LowerTriangle<Scalar>;

  struct Mode {
    double factor = 0; ///< λ
    Eigen::Matrix<Scalar, Eigen::Dynamic, 1> shape;
  };

  /// Whether every positive λ lies above `factor`. It costs one factorisation.
  bool is_stable(const Matrix &stiffness, const Matrix &geometric, double factor);

  /// Up to `count` modes with rising λ, and none if the load cannot buckle the structure. A factorisation proves that
  /// no λ lies below the first, whatever the scale of G. Later ones may miss a copy of a repeated λ, and complex
  /// matrices give the first alone. Throws SolutionFailure if K is not positive definite.
  std::vector<Mode> lowest_modes(const Matrix &stiffness, const Matrix &geometric, int count = 1);

  /// The same for several loads, which share the factorisation of K.
  std::vector<std::vector<Mode>> lowest_modes(const Matrix &stiffness, const std::vector<const Matrix *> &loads,
                                              int count);

private:
  /// For the shift that was factorised last. `radius` is the largest |1 / λ|.
  std::vector<Mode> modes_above(const Matrix &geometric, int count, double radius, double shift, int restarts) const;
  bool is_lowest(const Matrix &stiffness, const Matrix &geometric, const std::vector<Mode> &modes);
  std::vector<Mode> modes_by_bisection(const Matrix &stiffness, const Matrix &geometric, int count, double radius);

  Matrix loaded_; ///< K + λ G, kept for its memory
  Cholesky<Scalar> cholesky_;
};

extern template class BucklingSolver<double>;
extern template class BucklingSolver<std::complex<double>>;

} // namespace alveole
