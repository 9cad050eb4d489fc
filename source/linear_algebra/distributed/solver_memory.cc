#include <alveole/core/memory.h>
#include <alveole/linear_algebra/distributed/solver_memory.h>

#include <cmath>

namespace alveole {
namespace {

/// A node meets 4^dim others on average.
double matrix_entries(const ProblemSize &size) { return size.unknowns() * size.components * std::pow(4.0, size.dim); }

/// The mesh, the vectors, and the state at the Gauss points.
double memory_of_fields(const ProblemSize &size) { return 2500 * size.nodes; }

} // namespace

double memory_to_iterate(const ProblemSize &size) { return memory_of_fields(size) + 16 * matrix_entries(size); }

double memory_to_factorise(const ProblemSize &size) {
  // The blocks in the factor under nested dissection, each entry with half as much again for the fronts.
  const double blocks = size.nodes * (size.dim == 2 ? 4 * std::log2(size.nodes) : 12 * std::cbrt(size.nodes));
  return memory_of_fields(size) + 20 * matrix_entries(size) + 12 * blocks * size.components * size.components;
}

double memory_of_ranks(const Communicator &communicator) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(communicator.handle(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int ranks = 1;
  MPI_Comm_size(machine, &ranks);
  MPI_Comm_free(&machine);
  return communicator.sum(machine_memory() / ranks);
}

} // namespace alveole
