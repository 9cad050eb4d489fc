#pragma once

#include <alveole/core/checkpoints.h>
#include <alveole/mesh/forest.h>

/// A refined mesh with a record for each cell, in a checkpoint that any number of ranks can read. Collective.
namespace alveole {

void save_forest(const LocalMesh &mesh, const std::vector<Forest::Record> &records, CheckpointParts &parts);

/// Refines `forest` to the stored mesh, and returns the records of its cells. A rank reads only the parts that
/// share a coarse cell with it.
std::vector<Forest::Record> restore_forest(Forest &forest, const Checkpoints &checkpoints);

} // namespace alveole
