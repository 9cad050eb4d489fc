#include <alveole/linear_algebra/distributed/conjugate_gradients.h>
#include <alveole/linear_algebra/distributed/factorisation.h>
#include <alveole/linear_algebra/distributed/linear_solver.h>

namespace alveole {
namespace {

/// A factorisation costs as much as dozens of solves with it, so it preconditions the next few matrices.
class DirectSolver : public LinearSolver {
public:
  struct Input {
    Section parent;
  };

  DirectSolver(const Input &, const LinearProblem &problem) : matrix_(problem.matrix), factors_(problem.matrix) {}

  bool solve(const double *right_side, double *solution, double tolerance, Change change) override {
    current_ = current_ && change == Change::none;
    const Preconditioner old_factors = [&](const double *residual, double *correction) {
      factors_.approximate(residual, correction);
    };
    if (!current_ && usable_ && change != Change::afresh &&
        conjugate_gradients(matrix_, old_factors, right_side, solution, tolerance, most_iterations))
      return true;
    if (!current_)
      usable_ = current_ = factors_.factorise();
    if (current_)
      factors_.solve(right_side, solution);
    return current_;
  }

private:
  static constexpr int most_iterations = 20;

  const NodeMatrix &matrix_;
  Factorisation factors_;
  bool usable_ = false;
  bool current_ = false;
};

const bool registered = LinearSolvers::add<DirectSolver>(
    "direct",
    "A symmetric multifrontal factorisation (by MUMPS on many ranks), which also preconditions later iterations.");

} // namespace
} // namespace alveole
