#pragma once

#include <alveole/output/results.h>
#include <alveole/solvers/material_point/peak.h>
#include <alveole/solvers/solver.h>

namespace alveole::material_point {

/// Adds a row to history.csv.
void record(const State &state, const Material &material, Results &results);

/// Sets the results and charts from the rows so far.
void summarise(const Loading &loading, const PeakFinder &peaks, Results &results);

Outline outline_of_results();

} // namespace alveole::material_point
