#pragma once

#include <Eigen/Core>

#include <functional>
#include <vector>

namespace alveole {

/// The product of a real symmetric matrix with a vector.
using SymmetricOperator = std::function<Eigen::VectorXd(const Eigen::VectorXd &)>;

struct Eigenpair {
  double value = 0;
  Eigen::VectorXd vector;
};

/// An estimate from below of the largest magnitude of an eigenvalue, good to a small factor.
double spectral_radius(const SymmetricOperator &product, Eigen::Index size);

/// The `count` < `size` algebraically largest eigenvalues, falling, by ARPACK; none if they do not converge within so
/// many restarts. Their error is small against `radius`, which comes from spectral_radius().
std::vector<Eigenpair> largest_eigenpairs(const SymmetricOperator &product, Eigen::Index size, int count, double radius,
                                          int restarts);

} // namespace alveole
