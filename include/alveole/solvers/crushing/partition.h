#pragma once

#include <alveole/core/communicator.h>
#include <alveole/solvers/crushing/plane.h>

#include <optional>
#include <vector>

namespace alveole::crushing {

struct WeightedBlock {
  Index id = 0;
  Vec2 centre;
  double cost = 1;
};

/// The owner of each block of all ranks, by Zoltan's recursive coordinate bisection. Collective.
/// None if Zoltan finds no partition, as with fewer blocks than ranks.
std::optional<std::vector<int>> partition(const std::vector<WeightedBlock> &own_blocks,
                                          const Communicator &communicator);

} // namespace alveole::crushing
