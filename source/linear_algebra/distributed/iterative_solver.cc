#include <alveole/linear_algebra/distributed/conjugate_gradients.h>
#include <alveole/linear_algebra/distributed/linear_solver.h>
#include <alveole/linear_algebra/distributed/multigrid.h>

#include <fmt/core.h>

namespace alveole {
namespace {

class IterativeSolver : public LinearSolver {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Iterative solver");
    Parameter<int> most_iterations =
        section.integer("Most iterations", 500, Range::at_least(1), "Of one solve. It stalls if it would need more.")
            .may_change_on_resume();
    Parameter<int> coarsest =
        section
            .integer(
                "Coarsest unknowns", 30000, Range::at_least(1),
                "Multigrid coarsens the mesh at least once, and on until about so many unknowns are left to factorise.")
            .may_change_on_resume();
    Parameter<double> loosest_tolerance =
        section
            .number("Loosest tolerance", 0.1, Range::open(0, 1), "",
                    "Each solve reduces the error at least this far, whatever Newton's method asks for.")
            .may_change_on_resume();
  };

  IterativeSolver(const Input &input, const LinearProblem &problem)
      : problem_(problem), most_iterations_(*input.most_iterations), loosest_tolerance_(*input.loosest_tolerance),
        multigrid_(problem.matrix, problem.levels(static_cast<double>(*input.coarsest) / problem.components)) {
    problem.log.record("Multigrid levels: " + multigrid_.description());
  }

  bool solve(const double *right_side, double *solution, double tolerance, Change change) override {
    if (change != Change::none || !definite_)
      definite_ = multigrid_.update();
    if (!definite_)
      return stall("the stiffness is not positive definite, as in softening",
                   "Set Linear solver = direct, on more machines or a coarser mesh if memory is short.");
    tolerance = std::min(tolerance, loosest_tolerance_);
    const Preconditioner cycle = [&](const double *residual, double *correction) {
      multigrid_.apply(residual, correction);
    };
    const auto iterations =
        conjugate_gradients(problem_.matrix, cycle, right_side, solution, tolerance, most_iterations_);
    if (!iterations)
      return stall(
          "the iteration does not converge, as in softening or at a limit load",
          "Set Linear solver = direct, or raise Most iterations and Coarsest unknowns of the Iterative solver.");
    problem_.log.record(fmt::format("Linear solve: {} iterations to {:.2e}", *iterations, tolerance));
    return true;
  }

private:
  bool stall(const std::string &cause, const std::string &remedy) const {
    problem_.log.record("Linear solve: " + cause);
    if (!problem_.has_fallback)
      problem_.log.warning(
          fmt::format("The iterative solver stalled, which cuts the step back: {}. {}", cause, remedy));
    return false;
  }

  LinearProblem problem_;
  int most_iterations_;
  double loosest_tolerance_;
  Multigrid multigrid_;
  bool definite_ = false;
};

const bool registered = LinearSolvers::add<IterativeSolver>(
    "iterative", "Conjugate gradients with multigrid and a patch smoother, for meshes too large to factorise.");

} // namespace
} // namespace alveole
