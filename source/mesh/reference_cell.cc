#include <alveole/mesh/reference_cell.h>

#include <algorithm>

namespace alveole::reference_cell {
namespace {

/// The products of one factor for each direction, `factor(direction, index)`.
template <class Factor> std::vector<double> tensor_product(std::size_t count, int dim, Factor factor) {
  std::vector<double> products{1.0};
  for (int direction = 0; direction < dim; ++direction) {
    std::vector<double> longer;
    longer.reserve(count * products.size());
    for (std::size_t i = 0; i < count; ++i) {
      const double value = factor(direction, i);
      for (const double product : products)
        longer.push_back(product * value);
    }
    products = std::move(longer);
  }
  return products;
}

} // namespace

std::vector<Point> grid(const Abscissae &abscissae, int dim) {
  std::vector<Point> points;
  for (const double z : dim == 3 ? abscissae : Abscissae{0.0})
    for (const double y : dim >= 2 ? abscissae : Abscissae{0.0})
      for (const double x : abscissae)
        points.push_back({x, y, z});
  return points;
}

std::vector<double> gauss_weights(const Abscissae &abscissae, int dim) {
  return tensor_product(abscissae.size(), dim,
                        [&](int, std::size_t i) { return abscissae.size() == 2 ? 0.5 : (i == 1 ? 8.0 : 5.0) / 18; });
}

std::vector<double> lagrange(const Abscissae &abscissae, int dim, const Point &at, int derivative) {
  return tensor_product(abscissae.size(), dim, [&](int direction, std::size_t i) {
    double value = 1;
    double slope = 0;
    for (std::size_t j = 0; j < abscissae.size(); ++j)
      if (j != i) {
        const double span = abscissae[i] - abscissae[j];
        slope = (slope * (at[direction] - abscissae[j]) + value) / span;
        value *= (at[direction] - abscissae[j]) / span;
      }
    return direction == derivative ? slope : value;
  });
}

std::vector<double> convex_weights(const Abscissae &abscissae, int dim, const Point &at) {
  return tensor_product(abscissae.size(), dim, [&](int direction, std::size_t i) {
    const double x = std::clamp(at[direction], abscissae.front(), abscissae.back());
    if (x == abscissae[i])
      return 1.0;
    const double neighbour = abscissae[x < abscissae[i] ? i - 1 : i + 1];
    return std::max(0.0, (x - neighbour) / (abscissae[i] - neighbour));
  });
}

std::vector<int> on_face(const Abscissae &abscissae, int dim, int face) {
  const std::vector<Point> points = grid(abscissae, dim);
  std::vector<int> indices;
  for (std::size_t i = 0; i < points.size(); ++i)
    if (points[i][face / 2] == (face % 2 == 0 ? abscissae.front() : abscissae.back()))
      indices.push_back(static_cast<int>(i));
  return indices;
}

} // namespace alveole::reference_cell
