#include <alveole/linear_algebra/cholesky.h>
#include <alveole/linear_algebra/cone_program.h>

#include <Eigen/Cholesky>

#include <algorithm>

namespace alveole {
namespace {

using Eigen::Vector4d;
using Eigen::VectorXd;
constexpr int block_size = ConeProgram::block_size;
using BlockMatrix = Eigen::Matrix<double, block_size, block_size>;

// The Jordan algebra of the cone, whose unit is (1, 0, 0, 0).

double determinant(const Vector4d &a) { return (a[0] - a.tail<3>().norm()) * (a[0] + a.tail<3>().norm()); }

Vector4d reflected(const Vector4d &a) { return {a[0], -a[1], -a[2], -a[3]}; }

Vector4d product(const Vector4d &a, const Vector4d &b) {
  Vector4d result = a[0] * b + b[0] * a;
  result[0] = a.dot(b);
  return result;
}

/// The x of a ∘ x = b.
Vector4d quotient(const Vector4d &b, const Vector4d &a) {
  const double first = reflected(a).dot(b) / determinant(a);
  Vector4d result = (b - first * a) / a[0];
  result[0] = first;
  return result;
}

/// 1 / α for the α at which a + α step leaves the cone; not positive if it never does.
double inverse_reach(const Vector4d &a, const Vector4d &step) {
  const double linear = reflected(a).dot(step) / determinant(a), quadratic = determinant(step) / determinant(a);
  return std::sqrt(std::max(0.0, linear * linear - quadratic)) - linear;
}

/// W⁻¹ for Nesterov and Todd's symmetric scaling W, which has W z = W⁻¹ s.
Eigen::Matrix4d inverse_scaling(const Vector4d &s, const Vector4d &z) {
  const double s_norm = std::sqrt(determinant(s)), z_norm = std::sqrt(determinant(z));
  const Vector4d w = (reflected(s) / s_norm + z / z_norm) / std::sqrt(2 + 2 * s.dot(z) / (s_norm * z_norm));
  const Vector4d v = w + Vector4d::UnitX();
  Eigen::Matrix4d scaling = v * v.transpose() / v[0];
  scaling.diagonal() -= Vector4d(1, -1, -1, -1);
  return std::sqrt(z_norm / s_norm) * scaling;
}

/// Mehrotra's predictor and corrector. The primal point x stays feasible; y and z are the multipliers of the equations
/// and the cones. Slacks s, multipliers z and their steps are scaled by W, so that both stand at λ.
class InteriorPoint {
public:
  InteriorPoint(const ConeProgram &program, VectorXd gain)
      : program_(program), transposed_(program.equations.transpose()), gain_(std::move(gain)),
        blocks_(gain_.size() / block_size), x_(program.interior.replicate(blocks_, 1)),
        y_(VectorXd::Zero(transposed_.cols())), pairs_(blocks_ * program.cones.size()),
        inverse_hessian_(gain_.size(), gain_.size()) {
    for_each_pair([&](Pair &pair, const ConeProgram::Cone &cone, Eigen::Index) {
      const Vector4d s = cone.offset + cone.slope * program.interior;
      pair.z = reflected(s) / determinant(s);
    });
    inverse_hessian_.reserve(Eigen::VectorXi::Constant(gain_.size(), block_size));
    for (Eigen::Index j = 0; j < gain_.size(); ++j)
      for (int i = 0; i < block_size; ++i)
        inverse_hessian_.insert(j - j % block_size + i, j) = 0;
    inverse_hessian_.makeCompressed();
  }

  double value() const { return gain_.dot(x_); }

  /// Scales the point, and returns how far value() may lie from the optimum.
  double measure() {
    gap_ = 0;
    dual_residual_ = gain_ - transposed_ * y_;
    for_each_pair([&](Pair &pair, const ConeProgram::Cone &cone, Eigen::Index first) {
      const Vector4d s = cone.offset + cone.slope * x_.segment<block_size>(first);
      pair.scaling = inverse_scaling(s, pair.z);
      pair.lambda = pair.scaling * s;
      gap_ += s.dot(pair.z);
      dual_residual_.segment<block_size>(first) += cone.slope.transpose() * pair.z;
    });
    return gap_ + dual_residual_.lpNorm<1>() + std::abs(y_.dot(program_.equations * x_));
  }

  /// After measure(). False if rounding errors prevent it.
  bool advance() {
    if (!factorize())
      return false;
    for (Pair &pair : pairs_)
      pair.target = -pair.lambda;
    const double centring = std::pow(1 - std::min(1.0, find_step()), 3) * gap_ / static_cast<double>(pairs_.size());
    for (Pair &pair : pairs_)
      pair.target =
          quotient(centring * Vector4d::UnitX() - product(pair.s_step, pair.target - pair.s_step), pair.lambda) -
          pair.lambda;
    const double length = std::min(1.0, 0.98 * find_step());
    x_ += length * x_step_;
    y_ += length * y_step_;
    for (Pair &pair : pairs_)
      pair.z += length * pair.scaling * (pair.target - pair.s_step);
    return true;
  }

private:
  struct Pair {
    Vector4d z, lambda, s_step;
    Vector4d target; ///< the sum of the steps of s and z
    Eigen::Matrix4d scaling;
  };

  template <class Visit> void for_each_pair(const Visit &visit) {
    auto pair = pairs_.begin();
    for (Eigen::Index block = 0; block < blocks_; ++block)
      for (const ConeProgram::Cone &cone : program_.cones)
        visit(*pair++, cone, block * block_size);
  }

  bool factorize() {
    const auto block_at = [&](Eigen::Index first) {
      return Eigen::Map<BlockMatrix>(inverse_hessian_.valuePtr() + first * block_size);
    };
    inverse_hessian_.coeffs().setZero();
    for_each_pair([&](Pair &pair, const ConeProgram::Cone &cone, Eigen::Index first) {
      const Eigen::Matrix<double, 4, block_size> scaled = pair.scaling * cone.slope;
      block_at(first) += scaled.transpose().lazyProduct(scaled);
    });
    for (Eigen::Index first = 0; first < gain_.size(); first += block_size) {
      const Eigen::LDLT<BlockMatrix> factor(block_at(first));
      for (int j = 0; j < block_size; ++j)
        block_at(first).col(j) = factor.solve(BlockMatrix::Identity().col(j).eval());
    }
    const Eigen::SparseMatrix<double> weighted = program_.equations * inverse_hessian_;
    Eigen::SparseMatrix<double> normal = weighted * transposed_;
    // Near the optimum the matrix is as singular as the collapse mechanism.
    for (const double stiffening : {1e-14, 1e-12, 1e-10}) {
      for (Eigen::Index i = 0; i < normal.rows(); ++i)
        normal.coeffRef(i, i) *= 1 + stiffening;
      if (cholesky_.factorize(normal))
        return true;
    }
    return false;
  }

  /// Newton's step for the pairs' targets. Returns the multiple of it that reaches the edge of a cone.
  double find_step() {
    VectorXd force = dual_residual_;
    for_each_pair([&](Pair &pair, const ConeProgram::Cone &cone, Eigen::Index first) {
      force.segment<block_size>(first) += cone.slope.transpose() * (pair.scaling * pair.target);
    });
    x_step_ = inverse_hessian_ * force;
    y_step_.setZero(y_.size());
    for (int refinement = 0; refinement < 2; ++refinement) {
      const VectorXd change = cholesky_.solve(program_.equations * (x_ + x_step_));
      y_step_ += change;
      x_step_ -= inverse_hessian_ * (transposed_ * change);
    }
    double inverse = 1e-3;
    for_each_pair([&](Pair &pair, const ConeProgram::Cone &cone, Eigen::Index first) {
      pair.s_step = pair.scaling * (cone.slope * x_step_.segment<block_size>(first));
      inverse = std::max(
          {inverse, inverse_reach(pair.lambda, pair.s_step), inverse_reach(pair.lambda, pair.target - pair.s_step)});
    });
    return 1 / inverse;
  }

  const ConeProgram &program_;
  Eigen::SparseMatrix<double> transposed_;
  VectorXd gain_;
  Eigen::Index blocks_;
  VectorXd x_, y_, x_step_, y_step_, dual_residual_;
  std::vector<Pair> pairs_;
  double gap_ = 0;
  Eigen::SparseMatrix<double> inverse_hessian_;
  Cholesky<double> cholesky_;
};

} // namespace

std::optional<double> maximise(const ConeProgram &program, double estimate) {
  // The start's gap is the number of cones; the optimum is made about as large.
  const double scale = static_cast<double>(program.gain.size() * program.cones.size()) / block_size / estimate;
  InteriorPoint point(program, scale * program.gain);
  std::optional<double> best;
  double least_error = 1e-4;
  for (int iteration = 0; iteration < 80; ++iteration) {
    const double error = point.measure() / std::abs(point.value());
    if (best && !(error < 10 * least_error))
      break;
    if (error < least_error) {
      least_error = error;
      best = point.value() / scale;
    }
    if (error < 1e-7 || !point.advance())
      break;
  }
  return best;
}

} // namespace alveole
