#pragma once

#include <alveole/solvers/micromorphic/discretisation.h>

/// What can be found wrong with a problem before anything is solved. Collective.
namespace alveole::micromorphic {

/// Refuses a mesh whose matrix alone would not fit in memory.
void require_room(const Problem &problem, const Parameter<int> &refinements, const Communicator &communicator);

/// Refuses a body that is free to move and loads that have no value, and warns of doubtful loads.
void check_loading(const Discretisation &state, Log &log);

} // namespace alveole::micromorphic
