#pragma once

#include <Eigen/SparseCore>

#include <optional>
#include <vector>

namespace alveole {

/// Maximise gain·x subject to A x = 0, where x consists of blocks that all obey the same second-order cone
/// constraints, as the forces in the struts of a frame obey a yield condition.
struct ConeProgram {
  static constexpr int block_size = 7;
  using Block = Eigen::Matrix<double, block_size, 1>;

  /// s = offset + slope · block must have s0 ≥ |(s1, s2, s3)|.
  struct Cone {
    Eigen::Vector4d offset = Eigen::Vector4d::Zero();
    Eigen::Matrix<double, 4, block_size> slope = Eigen::Matrix<double, 4, block_size>::Zero();
  };

  Eigen::SparseMatrix<double> equations; ///< A, with independent rows
  Eigen::VectorXd gain;
  std::vector<Cone> cones; ///< together they bound a block
  Block interior;          ///< strictly inside all cones; repeated for each block, it has A x = 0
};

/// The largest gain, by a primal-dual interior-point method; none if its bounds do not close to 1e-4.
/// They normally close to 1e-7. `estimate` is its order of magnitude.
std::optional<double> maximise(const ConeProgram &program, double estimate);

} // namespace alveole
