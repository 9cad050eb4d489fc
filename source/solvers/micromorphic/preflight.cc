#include <alveole/linear_algebra/distributed/solver_memory.h>
#include <alveole/solvers/micromorphic/preflight.h>

#include <fmt/core.h>

#include <climits>

namespace alveole::micromorphic {

void require_room(const Problem &problem, const Parameter<int> &refinements, const Communicator &communicator) {
  const int dim = problem.continuum.dim;
  const ProblemSize size{dim, problem.continuum.components(),
                         static_cast<double>(problem.mesh.cells.size()) * std::pow(2.0, dim * (*refinements + 1))};
  const double unknowns = size.unknowns();
  const double needed = memory_to_iterate(size);
  const double available = memory_of_ranks(communicator);
  if (needed > available || unknowns > INT_MAX)
    throw refinements.error(
        fmt::format("the mesh has {:.3g} unknowns and needs over {:.3g} GB, where there are {:.3g} GB", unknowns,
                    needed / 1e9, available / 1e9),
        "Refine less, use adaptivity, or run on more machines. The limit is 2·10⁹ unknowns.");
}

void check_loading(const Discretisation &state, Log &log) {
  const Loading &loading = state.problem.loading;
  const std::vector<std::string> &pieces = state.problem.mesh.pieces;
  for (std::size_t piece = 0; piece < pieces.size(); ++piece)
    if (const std::string motion = state.supports.free_motion(static_cast<int>(piece)); !motion.empty())
      throw InputError(loading.where, (pieces.size() > 1 ? pieces[piece] : "the body") + " is free to " + motion,
                       std::string("Hold it with Symmetry planes or Displacements in Micromorphic/Loading") +
                           (pieces.size() > 1 ? ", or join it to the rest." : "."));
  const auto squared_load = [&](double time) {
    const Discretisation::Loads loads = state.loads_at(time);
    return state.dot(loads.prescribed, loads.prescribed) + state.dot(loads.forces, loads.forces);
  };
  double later = 0;
  for (const double share : {0.137, 0.5, 0.871, 1.0})
    later = std::max(later, squared_load(share * loading.end_time));
  const double at_start = squared_load(0);
  if (at_start > 1e-20 * later)
    log.warning(
        "A load is not zero at t = 0, so it comes on within the first step. Multiply it by t to raise it gradually.");
  else if (later == 0)
    log.warning("Nothing loads the body.");
  if (state.supports.has_contradiction(loading.end_time))
    log.warning("Boundary conditions contradict each other where they meet. There the later entry wins, and any entry "
                "wins over a symmetry plane.");
}

} // namespace alveole::micromorphic
