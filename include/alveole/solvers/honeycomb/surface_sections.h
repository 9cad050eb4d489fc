#pragma once

#include <alveole/solvers/honeycomb/strength.h>

namespace alveole::honeycomb {

std::vector<Quantity> combined_load_columns();

/// For each pair of components with a finite periodic limit in `limits`, charts the failure surface beside so many
/// computed buckling `points`, which also make the table "combined_loads". Collective.
void report_sections(const Strength::Subject &subject, const FailureSurface &surface, const VoigtVector &limits,
                     int points, const Communicator &communicator, Results &results);

} // namespace alveole::honeycomb
