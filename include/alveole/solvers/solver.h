#pragma once

#include <alveole/core/checkpoints.h>
#include <alveole/core/communicator.h>
#include <alveole/core/log.h>
#include <alveole/core/registry.h>
#include <alveole/output/output.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace alveole {

/// What a run can report, known before it starts.
struct Outline {
  std::vector<std::string> results;
  std::map<std::string, std::vector<std::string>> tables; ///< the columns of each
};

/// A solver's constructor checks all of the input, mesh included, and solves nothing: that is what --check runs.
/// Errors must be thrown on all ranks together; see Communicator::together.
class Solver {
public:
  static constexpr const char *family = "solvers";

  virtual ~Solver() = default;

  /// Keeps `output.results()` up to date, so that all that converged is kept if it throws SolutionFailure or
  /// Interrupted.
  virtual void run(Output &output, Checkpoints &checkpoints) = 0;

  virtual Outline outline() const = 0;

  /// Assignments such as "Mesh/Refinements=2" that halve the element or step size `levels` times.
  /// None if the solver has nothing to refine.
  virtual std::vector<std::string> finer(int levels) const = 0;

  /// Draws the model for --check, on all ranks. Empty if there is nothing to draw.
  virtual std::function<void(Output &)> preview() const { return {}; }
};

using Solvers = Registry<Solver, const Communicator &, Log &>;

/// The few lines of a parameter file that make each solver run, for --template.
std::map<std::string, std::string> &solver_examples();

template <class Plugin>
bool add_solver(const std::string &name, const std::string &description, const std::string &example) {
  solver_examples().emplace(name, example);
  return Solvers::add<Plugin>(name, description);
}

} // namespace alveole
