#pragma once

#include <alveole/core/communicator.h>
#include <alveole/core/log.h>
#include <alveole/core/registry.h>
#include <alveole/linear_algebra/distributed/grid_level.h>

namespace alveole {

class NodeMatrix;

/// A symmetric matrix whose values change from solve to solve while its pattern stays.
struct LinearProblem {
  const NodeMatrix &matrix;
  Communicator communicator;
  int components; ///< unknowns of a node, which are consecutive
  int dim;
  GridLevels levels;
  Log &log;
  bool has_fallback = false; ///< another solver takes over from one that fails, so the user need not act
};

class LinearSolver {
public:
  static constexpr const char *family = "linear solvers";

  /// What has happened to the matrix since the last solve.
  enum class Change {
    none,
    slight, ///< work on an earlier matrix may be used again
    afresh  ///< the answer must not depend on earlier solves
  };

  virtual ~LinearSolver() = default;

  /// `right_side` and `solution` hold the rows that this rank owns. The error in the energy norm is about `tolerance`
  /// times the solution. Returns false on all ranks if the matrix is singular or an iteration stalls. Collective.
  virtual bool solve(const double *right_side, double *solution, double tolerance, Change change) = 0;
};

using LinearSolvers = Registry<LinearSolver, const LinearProblem &>;

} // namespace alveole
