#include <alveole/linear_algebra/lanczos.h>

#include <arpack/arpack.h>

#include <algorithm>
#include <array>
#include <random>

namespace alveole {
namespace {

/// Without any symmetry, so that it has a part in every mode, and the same in every run.
Eigen::VectorXd start_vector(Eigen::Index size) {
  std::minstd_rand random(1);
  Eigen::VectorXd vector(size);
  for (double &entry : vector)
    entry = static_cast<double>(random()) / std::minstd_rand::max() - 0.5;
  return vector.normalized();
}

} // namespace

double spectral_radius(const SymmetricOperator &product, Eigen::Index size) {
  Eigen::VectorXd vector = start_vector(size);
  double radius = 0;
  for (int step = 0; step < 4; ++step) {
    vector = product(vector);
    radius = vector.stableNorm();
    if (radius == 0)
      break;
    vector /= radius;
  }
  return radius;
}

std::vector<Eigenpair> largest_eigenpairs(const SymmetricOperator &product, Eigen::Index size, int count, double radius,
                                          int restarts) {
  constexpr double tolerance = 1e-6; // of the residual; an eigenvalue's error goes with its square
  const int n = static_cast<int>(size);
  const int basis_size = std::min(n, 2 * count + 22);
  const int work_size = basis_size * (basis_size + 8);
  Eigen::VectorXd residual = start_vector(size), vectors(3 * size), work(work_size);
  Eigen::MatrixXd basis(size, basis_size);
  std::array<int, 11> settings{1, 0, restarts, 1, 0, 0, 1}, pointers{};
  int request = 0, status = 1;
  for (;;) {
    dsaupd_c(&request, "I", n, "LA", count, tolerance, residual.data(), basis_size, basis.data(), n, settings.data(),
             pointers.data(), vectors.data(), work.data(), work_size, &status);
    if (request != 1 && request != -1)
      break;
    // ARPACK's tolerance is relative to the eigenvalue. Adding 1 makes it absolute.
    const Eigen::VectorXd given = vectors.segment(pointers[0] - 1, size);
    vectors.segment(pointers[1] - 1, size) = product(given) / radius + given;
  }
  if (status != 0 || settings[4] < count)
    return {};

  std::vector<int> selection(basis_size);
  Eigen::VectorXd values(basis_size);
  dseupd_c(1, "A", selection.data(), values.data(), basis.data(), n, 0, "I", n, "LA", count, tolerance, residual.data(),
           basis_size, basis.data(), n, settings.data(), pointers.data(), vectors.data(), work.data(), work_size,
           &status);
  std::vector<Eigenpair> pairs;
  for (int i = count - 1; i >= 0 && status == 0; --i)
    pairs.push_back({(values[i] - 1) * radius, basis.col(i)});
  return pairs;
}

} // namespace alveole
