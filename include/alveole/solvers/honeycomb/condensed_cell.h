#pragma once

#include <alveole/homogenization/cell_buckling.h>

namespace alveole::honeycomb {

/// The buckling problem of a cell as one element, on only those nodes that the cell shares with its neighbours. No
/// other node feels the wave vector, so a search over Bloch waves can work on this far smaller problem.
///
/// The inner nodes follow as they would under `factor` times the load. Buckling factors are then upper bounds, whose
/// error goes with the square of their distance from `factor`. One that the inner nodes cannot bear is lowered.
CellBuckling condensed_buckling(const CellModel &model, const ElementMatrices &geometric, double factor);

} // namespace alveole::honeycomb
