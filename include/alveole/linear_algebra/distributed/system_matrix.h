#pragma once

#include <alveole/linear_algebra/distributed/node_layout.h>

#include <memory>
#include <vector>

namespace alveole {

class NodeMatrix;

/// A symmetric matrix over the components of the nodes, with the constrained unknowns eliminated: their rows
/// hold a diagonal entry only. Indices are local, node times components plus component.
class SystemMatrix {
public:
  /// `cell_nodes` has `nodes_per_cell` entries for each cell. Collective.
  SystemMatrix(const NodeLayout &layout, int components, const std::vector<std::uint32_t> &cell_nodes,
               std::size_t nodes_per_cell, const std::vector<Constraint> &constraints);
  SystemMatrix(const SystemMatrix &) = delete;
  SystemMatrix &operator=(const SystemMatrix &) = delete;
  ~SystemMatrix();

  /// Adds a symmetric block that couples the first `width` components of some nodes.
  void add(const std::uint32_t *nodes, std::size_t count, int width, const double *block);

  /// Ends a series of add(). Collective.
  void compress();

  /// Keeps the entries between the first `width` components, so that reset() undoes later additions to them.
  /// With nothing kept, reset() clears the matrix.
  void keep(int width);
  void reset();

  const NodeMatrix &by_nodes() const;

private:
  struct Storage;
  std::unique_ptr<Storage> storage_;
};

} // namespace alveole
