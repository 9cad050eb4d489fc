#pragma once

#include <alveole/materials/failure_surface.h>
#include <alveole/output/results.h>
#include <alveole/solvers/material_point/peak.h>
#include <alveole/solvers/solver.h>

namespace alveole::material_point {

/// Adds a row to history.csv.
void record(const State &state, const Material &material, Results &results);

/// Sets the results and charts from the rows so far.
void summarise(const Loading &loading, const PeakFinder &peaks, Results &results);

/// Sets the least reserve factors over the rows so far, for a material that is turned by `orientation` degrees.
void report_reserves(const FailureSurface &surface, double orientation, Results &results);

Outline outline_of_results(const FailureSurface &surface);

} // namespace alveole::material_point
