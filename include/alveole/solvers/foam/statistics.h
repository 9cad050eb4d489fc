#pragma once

#include <alveole/homogenization/cell_model.h>
#include <alveole/output/results.h>

namespace alveole::foam {

/// One sample's results as they are. Of several: the mean and deviation of each result, the table "samples", the
/// stiffness of their mean compliance, all points of their yield surfaces, and the first one's other charts.
Results combine_samples(const std::vector<Results> &samples);

/// From the table "stiffness".
VoigtMatrix stiffness_in(const Results &results);

} // namespace alveole::foam
