#pragma once

#include <alveole/studies/subject.h>

#include <optional>

namespace alveole {

constexpr std::size_t most_runs_of_a_sweep = 10000;

/// The values that "1, 2, 5", "0 to 1 by 0.25", "0 to 1 in 5" or "0.1 to 10 in 5 logarithmic" give to `variable`, in
/// their canonical spelling. A value with commas stands in brackets or double quotes. Errors are `parameter`'s.
std::vector<std::string> values_for(const Variable &variable, const std::string &list,
                                    const Parameter<std::string> &parameter);

/// The two numbers of "a to b".
std::optional<std::pair<double, double>> interval_in(const std::string &written);

} // namespace alveole
