#pragma once

#include <Eigen/Core>

namespace alveole {

/// Lagrange polynomials on the Gauss-Lobatto points of a line from 0 to `length`, sampled at Gauss points.
struct LineBasis {
  /// A rule of n `points` is exact up to the degree 2n − 1.
  LineBasis(int degree, double length, int points);

  /// Sampled at the given positions instead, and without weights.
  LineBasis(int degree, double length, const Eigen::VectorXd &positions);

  /// The degree + 1 nodes, from 0 to `length`.
  static Eigen::VectorXd nodes(int degree, double length);

  /// A row for each point and a column for each node: the values, or with `derivative` the slopes.
  const Eigen::MatrixXd &samples(bool derivative) const { return derivative ? slopes : values; }

  /// ∫ Ni Nj, with either factor differentiated.
  Eigen::MatrixXd integral(bool first_derivative, bool second_derivative) const;

  Eigen::VectorXd weights;
  Eigen::MatrixXd values;
  Eigen::MatrixXd slopes;
};

} // namespace alveole
