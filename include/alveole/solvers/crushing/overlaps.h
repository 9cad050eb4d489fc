#pragma once

#include <alveole/solvers/crushing/model.h>

#include <optional>

namespace alveole::crushing {

/// The middles of the elements, among those of `blocks`, whose axis crosses that of a later element with no particle
/// in common: one for each such pair.
std::vector<Vec2> find_crossings(const Model &model, const std::vector<Vec2> &positions,
                                 const std::vector<Index> &blocks);

/// A place where walls cross or overlap at the start. Around a joint they do so by nature, and that does not count.
std::optional<Vec2> find_initial_overlap(const Specimen &specimen, const Model &model);

} // namespace alveole::crushing
