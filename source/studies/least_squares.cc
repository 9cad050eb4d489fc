#include <alveole/studies/least_squares.h>

#include <ceres/cost_function.h>
#include <ceres/problem.h>
#include <ceres/solver.h>

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <map>

namespace alveole {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd as_vector(const std::vector<double> &values) {
  return Eigen::Map<const VectorXd>(values.data(), static_cast<Index>(values.size()));
}

/// Coordinates in which a step of 0.01 changes a parameter by about 1 %. The start is the origin.
class Coordinates {
public:
  explicit Coordinates(const LeastSquares &problem)
      : lower(problem.start.size()), upper(problem.start.size()), problem_(problem) {
    for (Index j = 0; j < lower.size(); ++j) {
      const auto coordinate = [&](double value) {
        return is_logarithmic(j) ? std::log(value / problem.start[j]) : (value - problem.start[j]) / unit(j);
      };
      lower[j] = coordinate(problem.lower[j]);
      upper[j] = coordinate(problem.upper[j]);
    }
  }

  Point point(const VectorXd &u) const {
    Point values = problem_.start;
    for (Index j = 0; j < u.size(); ++j)
      values[j] = u[j] <= lower[j]    ? problem_.lower[j]
                  : u[j] >= upper[j]  ? problem_.upper[j]
                  : is_logarithmic(j) ? values[j] * std::exp(u[j])
                                      : values[j] + u[j] * unit(j);
    return values;
  }

  /// The derivative of a parameter by its coordinate.
  double slope(Index j, const Point &at) const { return is_logarithmic(j) ? at[j] : unit(j); }

  VectorXd lower;
  VectorXd upper;

private:
  bool is_logarithmic(Index j) const { return problem_.lower[j] > 0; }
  double unit(Index j) const {
    return problem_.start[j] != 0 ? std::abs(problem_.start[j]) : (problem_.upper[j] - problem_.lower[j]) / 10;
  }

  const LeastSquares &problem_;
};

/// Stands between Ceres and the dear evaluations: remembers them, takes differences in one batch, and spares those that
/// would tell nothing new.
class Objective : public ceres::IterationCallback {
public:
  explicit Objective(const LeastSquares &problem) : coordinates(problem), problem_(problem) {
    move_to(VectorXd::Zero(coordinates.lower.size()));
  }

  bool evaluate(const VectorXd &u, double *residuals_out, double *jacobian_out) {
    std::optional<VectorXd> found = residuals;
    try {
      if (u != present_ && !is_over())
        found = jacobian_out != nullptr ? move_to(u) : try_step(u);
    } catch (...) {
      failure_ = std::current_exception(); // Ceres is not written to pass exceptions
    }
    if (found)
      std::copy_n(found->data(), found->size(), residuals_out);
    for (Index i = 0; jacobian_out != nullptr && i < free_jacobian_.size(); ++i)
      jacobian_out[i] = free_jacobian_(i / u.size(), i % u.size());
    return found.has_value();
  }

  ceres::CallbackReturnType operator()(const ceres::IterationSummary &) override {
    return is_over() ? ceres::SOLVER_TERMINATE_SUCCESSFULLY : ceres::SOLVER_CONTINUE;
  }

  Fit fit(bool ceres_converged) const {
    if (failure_)
      std::rethrow_exception(failure_);
    Fit result{coordinates.point(present_),
               {residuals.begin(), residuals.end()},
               {},
               settled_ || (ceres_converged && !exhausted_)};
    for (Index j = 0; j < present_.size(); ++j) {
      const VectorXd column = jacobian.col(j) / coordinates.slope(j, result.point);
      result.derivatives.emplace_back(column.begin(), column.end());
    }
    return result;
  }

  Coordinates coordinates;
  VectorXd residuals;
  MatrixXd jacobian;

private:
  bool is_over() const { return settled_ || failure_ || exhausted_; }

  std::vector<std::optional<VectorXd>> residuals_at(const std::vector<VectorXd> &places) {
    std::vector<Point> fresh;
    for (const VectorXd &u : places)
      if (known_.count(coordinates.point(u)) == 0)
        fresh.push_back(coordinates.point(u));
    if (!fresh.empty()) {
      const auto computed = problem_.evaluate(fresh);
      for (std::size_t i = 0; i < fresh.size(); ++i)
        known_[fresh[i]] = computed[i] ? std::optional(as_vector(*computed[i])) : std::nullopt;
    }
    std::vector<std::optional<VectorXd>> all;
    for (const VectorXd &u : places)
      all.push_back(known_.at(coordinates.point(u)));
    return all;
  }

  std::optional<VectorXd> try_step(const VectorXd &u) {
    const VectorXd step = u - present_;
    settled_ = refused_.size() > 0 && step.lpNorm<Eigen::Infinity>() < problem_.tolerance;
    if (settled_ || (refused_.size() > 0 && (u - refused_).norm() < 0.2 * step.norm()))
      return std::nullopt; // the damping must grow further before the step is a new one
    exhausted_ = known_.size() + 1 + u.size() > problem_.most_evaluations;
    if (exhausted_)
      return std::nullopt;
    refused_ = u; // unless it is moved to
    return residuals_at({u})[0];
  }

  VectorXd move_to(const VectorXd &u) {
    const auto beside = [&](Index j, double side) {
      const double step = std::min(problem_.difference_step, (coordinates.upper[j] - coordinates.lower[j]) / 2);
      VectorXd near = u;
      near[j] = std::clamp(u[j] + (u[j] + step <= coordinates.upper[j] ? side : -side) * step, coordinates.lower[j],
                           coordinates.upper[j]);
      return near;
    };
    residuals = residuals_at({u})[0].value();
    std::vector<VectorXd> places;
    for (Index j = 0; j < u.size(); ++j)
      places.push_back(beside(j, 1));
    auto found = residuals_at(places);
    jacobian.setZero(residuals.size(), u.size());
    for (Index j = 0; j < u.size(); ++j) {
      if (!found[j])
        found[j] = residuals_at({places[j] = beside(j, -1)})[0];
      if (found[j] && places[j][j] != u[j])
        jacobian.col(j) = (*found[j] - residuals) / (places[j][j] - u[j]);
    }
    present_ = u;
    refused_.resize(0);
    judge();
    return residuals;
  }

  /// Holds the parameters that press against a bound, for Ceres only projects its steps, and those whose whole range
  /// hides in the scatter. The fit has settled if the Gauss-Newton step of the others is tiny, or a thirtieth of their
  /// standard errors.
  void judge() {
    const Index spare = residuals.size() - present_.size();
    const double variance = spare > 0 ? residuals.squaredNorm() / static_cast<double>(spare) : 0;
    const double strongest = jacobian.colwise().norm().maxCoeff();
    free_jacobian_ = jacobian;
    for (Index j = 0; j < present_.size(); ++j) {
      const double uphill = jacobian.col(j).dot(residuals);
      const double effect = jacobian.col(j).norm();
      if ((uphill > 0 ? present_[j] <= coordinates.lower[j] : present_[j] >= coordinates.upper[j]) ||
          (effect < 1e-3 * strongest &&
           effect * (coordinates.upper[j] - coordinates.lower[j]) < 0.1 * std::sqrt(variance)))
        free_jacobian_.col(j).setZero();
    }
    MatrixXd normal = free_jacobian_.transpose().lazyProduct(free_jacobian_);
    normal.diagonal().array() += 1e-12 * strongest * strongest;
    const VectorXd step = normal.ldlt().solve(free_jacobian_.transpose().lazyProduct(residuals));
    settled_ = step.lpNorm<Eigen::Infinity>() < problem_.tolerance ||
               free_jacobian_.lazyProduct(step).squaredNorm() < 1e-3 * variance;
  }

  const LeastSquares &problem_;
  std::map<Point, std::optional<VectorXd>> known_;
  VectorXd present_;
  VectorXd refused_;
  MatrixXd free_jacobian_;
  bool settled_ = false;
  bool exhausted_ = false;
  std::exception_ptr failure_;
};

class Cost : public ceres::CostFunction {
public:
  explicit Cost(Objective &objective) : objective_(objective) {
    set_num_residuals(static_cast<int>(objective.jacobian.rows()));
    mutable_parameter_block_sizes()->push_back(static_cast<int>(objective.jacobian.cols()));
  }

  bool Evaluate(const double *const *u, double *residuals, double **jacobian) const override {
    return objective_.evaluate(Eigen::Map<const VectorXd>(u[0], objective_.jacobian.cols()), residuals,
                               jacobian != nullptr ? jacobian[0] : nullptr);
  }

private:
  Objective &objective_;
};

} // namespace

Fit minimise(const LeastSquares &problem) {
  Objective objective(problem);
  std::vector<double> u(problem.start.size());
  ceres::Problem bounded;
  bounded.AddResidualBlock(new Cost(objective), nullptr, u.data());
  for (int j = 0; j < static_cast<int>(u.size()); ++j) {
    bounded.SetParameterLowerBound(u.data(), j, objective.coordinates.lower[j]);
    bounded.SetParameterUpperBound(u.data(), j, objective.coordinates.upper[j]);
  }

  ceres::Solver::Options options;
  options.linear_solver_type = ceres::DENSE_QR;
  options.logging_type = ceres::SILENT;
  options.callbacks = {&objective};
  options.max_num_iterations = options.max_num_consecutive_invalid_steps = 100000;
  options.max_num_line_search_step_size_iterations = 0;
  options.function_tolerance = options.gradient_tolerance = options.parameter_tolerance = 0;
  // The same damping for all coordinates: scaled by its own column, a parameter with little effect would leap.
  options.jacobi_scaling = false;
  options.min_lm_diagonal = options.max_lm_diagonal =
      std::max(objective.jacobian.colwise().squaredNorm().maxCoeff(), 1e-30);
  options.initial_trust_region_radius = 1e3;
  ceres::Solver::Summary summary;
  ceres::Solve(options, &bounded, &summary);
  return objective.fit(summary.termination_type == ceres::CONVERGENCE);
}

} // namespace alveole
