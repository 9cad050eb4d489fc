#include <alveole/structural/line_basis.h>

#include <cmath>
#include <utility>

namespace alveole {
namespace {

struct Legendre {
  double value = 1;
  double slope = 0;
  double curvature = 0;

  Legendre(int degree, double x) {
    double previous = 0;
    for (int n = 0; n < degree; ++n) {
      curvature = x * curvature + (n + 2) * slope;
      slope = x * slope + (n + 1) * value;
      previous = std::exchange(value, ((2 * n + 1) * x * value - n * previous) / (n + 1));
    }
  }
};

constexpr int newton_steps = 8; // from Chebyshev's points, enough for rounding

/// The roots of Legendre's polynomial, on -1 to 1.
Eigen::VectorXd gauss_points(int count) {
  Eigen::VectorXd points(count);
  for (int i = 0; i < count; ++i) {
    points(i) = -std::cos(M_PI * (i + 0.75) / (count + 0.5));
    for (int step = 0; step < newton_steps; ++step) {
      const Legendre at(count, points(i));
      points(i) -= at.value / at.slope;
    }
  }
  return points;
}

} // namespace

Eigen::VectorXd LineBasis::nodes(int degree, double length) {
  Eigen::VectorXd points(degree + 1);
  for (int i = 0; i <= degree; ++i) {
    points(i) = -std::cos(M_PI * i / degree);
    for (int step = 0; step < newton_steps && i > 0 && i < degree; ++step) {
      const Legendre at(degree, points(i));
      points(i) -= at.slope / at.curvature;
    }
  }
  return (points.array() + 1) * length / 2;
}

LineBasis::LineBasis(int degree, double length, int points)
    : LineBasis(degree, length, Eigen::VectorXd((gauss_points(points).array() + 1) * length / 2)) {
  weights = gauss_points(points).unaryExpr(
      [&](double x) { return length / ((1 - x * x) * std::pow(Legendre(points, x).slope, 2)); });
}

LineBasis::LineBasis(int degree, double length, const Eigen::VectorXd &positions)
    : values(Eigen::MatrixXd::Ones(positions.size(), degree + 1)),
      slopes(Eigen::MatrixXd::Zero(positions.size(), degree + 1)) {
  const Eigen::VectorXd at = nodes(degree, length);
  for (int q = 0; q < positions.size(); ++q)
    for (int i = 0; i <= degree; ++i)
      for (int j = 0; j <= degree; ++j)
        if (j != i) {
          slopes(q, i) = (slopes(q, i) * (positions(q) - at(j)) + values(q, i)) / (at(i) - at(j));
          values(q, i) *= (positions(q) - at(j)) / (at(i) - at(j));
        }
}

Eigen::MatrixXd LineBasis::integral(bool first_derivative, bool second_derivative) const {
  const Eigen::MatrixXd weighted = weights.asDiagonal() * samples(second_derivative);
  return samples(first_derivative).transpose().lazyProduct(weighted);
}

} // namespace alveole
