#pragma once

#include <alveole/output/grid.h>
#include <alveole/solvers/micromorphic/discretisation.h>

namespace alveole::micromorphic {

/// This rank's cells with the fields of the body's trial state. Values are extrapolated from the Gauss points and
/// averaged at the nodes, within each region. Collective.
Grid field_grid(const Discretisation &state);

} // namespace alveole::micromorphic
