#pragma once

#include <alveole/output/results.h>
#include <alveole/solvers/honeycomb/core.h>

namespace alveole::honeycomb {

std::vector<Quantity> closed_form_columns();

/// The table "closed_forms": the constants in `results` beside Gibson and Ashby's, a tall cell's and Kelsey's bounds.
void report_closed_forms(const Core &core, Results &results);

} // namespace alveole::honeycomb
