#include <alveole/solvers/micromorphic/tangent_integral.h>

namespace alveole::micromorphic {

template <int dim>
TangentIntegral<dim>::TangentIntegral()
    : moduli_(ElementKernels::lanes * dim * dim * nodes), scratch_(ElementKernels::scratch_entries) {
  for (int point = 0; point < 3; ++point) {
    const auto shapes = [&](int slope) {
      return reference_cell::lagrange(reference_cell::nodes, 1, {reference_cell::gauss3[point], 0, 0}, slope - 1);
    };
    for (int first = 0; first < 2; ++first)
      for (int second = 0; second < 2; ++second)
        for (int pair = 0; pair < 9; ++pair)
          products_[first][second][point][pair] = shapes(first)[pair % 3] * shapes(second)[pair / 3];
  }
  for (std::size_t node = 0; node < nodes; ++node)
    spread_[node] = ElementKernels::lanes * (node % 3 + 9 * (node / 3 % 3) + 81 * (node / 9));
}

template <int dim>
void TangentIntegral<dim>::pull_back(const Station<dim> &station, const Matrix6 &tangent, int point) {
  using Lanes = Eigen::Array<double, 6, 1>;
  std::array<std::array<Lanes, dim>, dim> half; // [m][l]
  for (int m = 0; m < dim; ++m) {
    std::array<Lanes, dim> global;
    for (int n = 0; n < dim; ++n) {
      global[n].setZero();
      for (int k = 0; k < dim; ++k)
        for (int i = 0; i <= k; ++i)
          global[n][entry_of(i, k)] = per_entry(i, m) * per_entry(k, n) * tangent(entry_of(i, m), entry_of(k, n));
    }
    for (int l = 0; l < dim; ++l) {
      half[m][l].setZero();
      for (int n = 0; n < dim; ++n)
        half[m][l] += station.volume * station.inverse(n, l) * global[n];
    }
  }
  for (int j = 0; j < dim; ++j)
    for (int l = 0; l < dim; ++l) {
      Lanes sum = Lanes::Zero();
      for (int m = 0; m < dim; ++m)
        sum += station.inverse(m, j) * half[m][l];
      Lanes::Map(&moduli_[((j * dim + l) * nodes + point) * ElementKernels::lanes]) = sum;
    }
}

template <int dim>
void TangentIntegral<dim>::operator()(const Station<dim> *stations, const Matrix6 *tangents, Eigen::MatrixXd &matrix) {
  for (int point = 0; point < nodes; ++point)
    pull_back(stations[point], tangents[point], point);
  const double *sums = kernels_.integrate_moduli(dim, products_, moduli_.data(), scratch_.data());
  matrix.resize(dim * nodes, dim * nodes);
  Eigen::Map<Eigen::Matrix<double, dim * nodes, dim * nodes>> entries(matrix.data());
  for (int b = 0; b < nodes; ++b)
    for (int a = 0; a < nodes; ++a) {
      const double *own = sums + spread_[a] + 3 * spread_[b], *mirrored = sums + spread_[b] + 3 * spread_[a];
      for (int k = 0; k < dim; ++k)
        for (int i = 0; i < dim; ++i)
          entries(a * dim + i, b * dim + k) = (i <= k ? own : mirrored)[entry_of(i, k)];
    }
}

template class TangentIntegral<2>;
template class TangentIntegral<3>;

} // namespace alveole::micromorphic
