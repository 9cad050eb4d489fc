#include <alveole/linear_algebra/distributed/conjugate_gradients.h>
#include <alveole/linear_algebra/distributed/factorisation.h>
#include <alveole/linear_algebra/distributed/linear_solver.h>

#include <fmt/core.h>

namespace alveole {
namespace {

/// A factorisation costs as much as dozens of solves with it, so it preconditions the next few matrices.
class DirectSolver : public LinearSolver {
public:
  struct Input {
    Section parent;
  };

  DirectSolver(const Input &, const LinearProblem &problem)
      : matrix_(problem.matrix), log_(problem.log), factors_(problem.matrix) {
    log_.record("Direct solver: " + factors_.description());
  }

  bool solve(const double *right_side, double *solution, double tolerance, Change change) override {
    current_ = current_ && change == Change::none;
    if (!current_ && usable_ && change != Change::afresh && iterate(right_side, solution, tolerance))
      return true;
    if (!current_) {
      const double start = MPI_Wtime();
      usable_ = current_ = factors_.factorise();
      log_.record(fmt::format("Factorisation: {:.3g} s", MPI_Wtime() - start));
    }
    if (current_)
      factors_.solve(right_side, solution);
    return current_;
  }

private:
  bool iterate(const double *right_side, double *solution, double tolerance) {
    constexpr int most_iterations = 20;
    const Preconditioner old_factors = [&](const double *residual, double *correction) {
      factors_.approximate(residual, correction);
    };
    const double start = MPI_Wtime();
    const auto iterations = conjugate_gradients(matrix_, old_factors, right_side, solution, tolerance, most_iterations);
    if (iterations)
      log_.record(fmt::format("With the old factors: {} iterations, {:.3g} s", *iterations, MPI_Wtime() - start));
    return iterations.has_value();
  }

  const NodeMatrix &matrix_;
  Log &log_;
  Factorisation factors_;
  bool usable_ = false;
  bool current_ = false;
};

const bool registered = LinearSolvers::add<DirectSolver>(
    "direct",
    "A symmetric multifrontal factorisation (by MUMPS on many ranks), which also preconditions later iterations.");

} // namespace
} // namespace alveole
