#pragma once

#include <alveole/core/communicator.h>

namespace alveole {

/// Of a mesh of quadratic cells.
struct ProblemSize {
  int dim;
  int components;
  double nodes;

  double unknowns() const { return nodes * components; }
};

// Estimates in bytes over all ranks, the matrix included.

double memory_to_iterate(const ProblemSize &size);

/// For a compact body; a slender one needs less.
double memory_to_factorise(const ProblemSize &size);

/// The bytes in the machines of all ranks. Collective.
double memory_of_ranks(const Communicator &communicator);

} // namespace alveole
