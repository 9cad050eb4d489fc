#pragma once

#include <alveole/core/timings.h>
#include <alveole/linear_algebra/distributed/linear_solver.h>
#include <alveole/solvers/micromorphic/discretisation.h>

namespace alveole::micromorphic {

/// Newton's method for one step on one mesh. It leaves the body in the trial state of its last iterate.
class Newton {
public:
  struct Input {
    Section parent;
    LinearSolvers::Choice linear_solver =
        LinearSolvers::choose(parent, "Linear solver", "automatic", "For each Newton iteration.");
    Parameter<std::string> linear_solver_name = linear_solver.name.may_change_on_resume();
    Section section = parent.subsection("Newton");
    Parameter<double> tolerance =
        section
            .number("Tolerance", 1e-9, Range::open(0, 1), "",
                    "On the norm of the residual, relative to the largest norm of the nodal forces so far.")
            .may_change_on_resume();
    Parameter<int> most_iterations =
        section.integer("Most iterations", 25, Range::at_least(1), "Before the step is cut back.")
            .may_change_on_resume();
    Parameter<bool> record =
        section.flag("Record residuals", false, "Writes each iteration of each accepted step to newton.csv.");
  };

  struct Start {
    NodalValues guess;
    double time;
    double time_step;
    bool elastic = false;                   ///< take the elastic tangent in the first iteration
    std::optional<NodalValues> normal = {}; ///< if given, the time is unknown and corrections are normal to this
  };

  struct Outcome {
    bool converged = false;
    NodalValues solution;
    double time = 0;
    double force_scale = 0;
    int iterations = 0;
    std::vector<double> residuals;       ///< relative to the force scale
    std::vector<double> boundary_forces; ///< three entries for each boundary
  };

  Newton(const Input &input, Discretisation &state, Log &log, Timings &timings);

  /// `force_scale` is the largest norm of the nodal forces in earlier steps. Collective.
  Outcome solve(const Start &start, double force_scale);

private:
  struct Iterate {
    NodalValues values;
    Discretisation::Loads loads;
    NodalValues internal; ///< this rank's shares
    NodalValues residual;
    double time_step;
  };

  bool evaluate(Iterate &iterate);
  NodalValues on_free_unknowns(NodalValues forces) const;
  double norm(const NodalValues &forces) const;
  bool begin(const Start &start, Iterate &iterate, bool &linearised);
  LinearSolver::Change update_matrix(bool first_iteration);
  std::optional<NodalValues> correction(const NodalValues &residual, double tolerance, LinearSolver::Change change);
  bool search_line(Iterate &iterate, const NodalValues &direction, bool full_step);
  bool step_along_path(Iterate &iterate, const NodalValues &direction, const NodalValues &normal, double tolerance,
                       double &time);
  std::vector<double> boundary_forces(const Iterate &iterate) const;

  const Input &input_;
  Discretisation &state_;
  Timings &timings_;
  SystemMatrix matrix_;
  std::unique_ptr<LinearSolver> linear_solver_;
  bool matrix_is_elastic_ = true;
  bool solver_has_elastic_matrix_ = false;
};

} // namespace alveole::micromorphic
