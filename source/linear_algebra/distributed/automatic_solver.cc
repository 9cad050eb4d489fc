#include <alveole/linear_algebra/distributed/linear_solver.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/linear_algebra/distributed/solver_memory.h>

namespace alveole {
namespace {

/// Holds one solver at a time, for two may not fit in memory.
class AutomaticSolver : public LinearSolver {
public:
  struct Input {
    Section parent;
    Section section = parent.subsection("Automatic solver");
    Parameter<int> direct_in_plane = direct_up_to("two", 2000000);
    Parameter<int> direct_in_space = direct_up_to("three", 100000);
    LinearSolvers::Create direct = LinearSolvers::declare("direct", parent);
    LinearSolvers::Create iterative = LinearSolvers::declare("iterative", parent);

    Parameter<int> direct_up_to(const std::string &dimensions, int unknowns) const {
      return section
          .integer("Direct limit in " + dimensions + " dimensions", unknowns, Range::at_least(0),
                   "Up to so many unknowns the direct solver is taken, if it fits in memory.")
          .may_change_on_resume();
    }
  };

  AutomaticSolver(const Input &input, const LinearProblem &problem) : input_(input), problem_(problem) {
    const ProblemSize size{problem.dim, problem.components,
                           static_cast<double>(problem.matrix.partition().global_size())};
    problem_.has_fallback = memory_to_factorise(size) <= memory_of_ranks(problem.communicator);
    prefers_direct_ =
        problem_.has_fallback && size.unknowns() <= *(problem.dim == 2 ? input.direct_in_plane : input.direct_in_space);
    if (!prefers_direct_)
      problem.log.note("The mesh is large, so the linear solver is the iterative one.");
    use(prefers_direct_);
  }

  bool solve(const double *right_side, double *solution, double tolerance, Change change) override {
    if (change == Change::afresh && is_direct_ != prefers_direct_)
      use(prefers_direct_);
    if (solver_->solve(right_side, solution, tolerance, change))
      return true;
    if (is_direct_ || !problem_.has_fallback)
      return false;
    problem_.log.note("Where the iterative solver stalled, the direct one took over for the rest of the step.");
    use(true);
    return solver_->solve(right_side, solution, tolerance, Change::afresh);
  }

private:
  void use(bool direct) {
    solver_.reset();
    solver_ = (direct ? input_.direct : input_.iterative)(problem_);
    is_direct_ = direct;
  }

  Input input_;
  LinearProblem problem_;
  bool prefers_direct_ = true;
  bool is_direct_ = true;
  std::unique_ptr<LinearSolver> solver_;
};

const bool registered = LinearSolvers::add<AutomaticSolver>(
    "automatic", "Direct or iterative, by size and dimension; direct where the iteration stalls, if memory allows.");

} // namespace
} // namespace alveole
