#pragma once

#include <alveole/studies/least_squares.h>
#include <alveole/studies/measurement.h>

namespace alveole {

/// The fitted values with their errors and correlations, and a warning for each that should not be trusted.
void report_parameters(const std::vector<Variable> &variables, const LeastSquares &problem, const Fit &fit,
                       Results &results, Log &log);

/// Each test over its fit, with the residuals. `first` and `fitted` are each test's run at the start and at the end.
void report_tests(const std::vector<Measurement> &tests, const std::vector<Results> &first,
                  const std::vector<Results> &fitted, Results &results, Log &log);

} // namespace alveole
