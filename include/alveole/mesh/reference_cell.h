#pragma once

#include <array>
#include <vector>

namespace alveole {

using Point = std::array<double, 3>; ///< z is 0 in two dimensions

inline Point cross(const Point &a, const Point &b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The unit square or cube. Its corners, nodes and Gauss points are numbered with the first direction running fastest,
/// and face 2d + s is where coordinate d equals s.
namespace reference_cell {

constexpr int power(int base, int dim) { return dim == 2 ? base * base : base * base * base; }

/// Positions along one direction.
using Abscissae = std::vector<double>;

inline const Abscissae corners = {0.0, 1.0};
inline const Abscissae nodes = {0.0, 0.5, 1.0};
inline const Abscissae gauss2 = {0.21132486540518711775, 0.78867513459481288225};
inline const Abscissae gauss3 = {0.11270166537925831148, 0.5, 0.88729833462074168852};

std::vector<Point> grid(const Abscissae &abscissae, int dim);

/// For grid(gauss2) or grid(gauss3); `dim` may be 1.
std::vector<double> gauss_weights(const Abscissae &abscissae, int dim);

/// The Lagrange polynomials of grid(abscissae) at a point, or their derivatives along one direction.
std::vector<double> lagrange(const Abscissae &abscissae, int dim, const Point &at, int derivative = -1);

/// Weights that are never negative: linear between the points of grid(abscissae), and constant beyond them.
std::vector<double> convex_weights(const Abscissae &abscissae, int dim, const Point &at);

/// The indices into grid(abscissae) of the points nearest to a face.
std::vector<int> on_face(const Abscissae &abscissae, int dim, int face);

} // namespace reference_cell
} // namespace alveole
