#pragma once

#include <alveole/solvers/micromorphic/applied_loads.h>
#include <alveole/solvers/micromorphic/supports.h>

namespace alveole::micromorphic {

/// The problem on one mesh, in its last converged state. All functions are collective.
struct Discretisation {
  /// The prescribed values and this rank's shares of the applied forces, at one time.
  struct Loads {
    NodalValues prescribed;
    NodalValues forces;
    std::vector<double> totals; ///< three entries for each boundary
  };

  /// Starts in the virgin state.
  Discretisation(const Problem &continuous, LocalMesh local_mesh);

  Loads loads_at(double time) const;

  const Communicator &communicator() const { return mesh.layout->communicator(); }
  int components() const { return problem.continuum.components(); }
  double dot(const NodalValues &first, const NodalValues &second) const {
    return mesh.layout->dot(first, second, components());
  }

  const Problem &problem;
  const LocalMesh mesh;
  Body body;
  const Supports supports;
  const AppliedLoads applied;
  const double cells;  ///< on all ranks, as are the next two
  const double volume; ///< the area in two dimensions
  const double unknowns;
  NodalValues solution;
  NodalValues increment; ///< of the last step
};

/// target += factor · values
void add_scaled(NodalValues &target, double factor, const NodalValues &values);

} // namespace alveole::micromorphic
