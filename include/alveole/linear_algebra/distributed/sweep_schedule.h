#pragma once

#include <alveole/linear_algebra/distributed/node_partition.h>

namespace alveole {

/// The local indices of the nodes whose values a task changes, and of all those that it looks at.
struct TaskNodes {
  std::function<const Nodes &(std::size_t task)> written;
  std::function<Nodes(std::size_t task)> read;
};

/// Sorts each rank's tasks into phases, within which no task reads what another rank writes. Exchanging values after
/// each phase then gives what one rank would get from all tasks in a row. Reading must be mutual. Collective.
std::vector<std::vector<std::size_t>> sweep_schedule(const NodeLayout &layout, std::size_t tasks,
                                                     const TaskNodes &nodes);

} // namespace alveole
