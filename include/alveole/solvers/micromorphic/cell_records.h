#pragma once

#include <alveole/mesh/forest.h>
#include <alveole/solvers/micromorphic/discretisation.h>

/// The whole state, cell by cell, as it moves to another mesh or into a checkpoint. A record holds the unknowns of
/// each node, their last increments, and then Body::states.
namespace alveole::micromorphic {

std::vector<Forest::Record> records_of(const Discretisation &state);

/// Collective.
void load_records(const std::vector<Forest::Record> &records, Discretisation &state);

/// Nodal values are interpolated exactly. The states of Gauss points become weighted means of their neighbours, which
/// cannot overshoot: plastic strain stays positive, and stress inside a convex yield surface.
Forest::Transfer record_transfer(int dim, int components);

} // namespace alveole::micromorphic
