#pragma once

#include <alveole/linear_algebra/distributed/node_partition.h>

#include <map>

class Epetra_CrsMatrix;
class Epetra_Map;

namespace alveole {

/// A Trilinos matrix with a full block for each pair of coupled nodes. The rows of a node share one list of columns and
/// lie one after another, so that they form a dense matrix. Nodes have their global numbers.
class NodeMatrix {
public:
  /// The rows of one node. Entry (i, j) of the block with columns[k] is values[(i · columns.size() + k) · components +
  /// j].
  struct Rows {
    Nodes columns; ///< sorted
    std::vector<double> values;
  };

  /// Each rank names the couplings that it will add to, in its own rows or in others'. Collective.
  NodeMatrix(const NodePartition &partition, int components, std::map<std::uint32_t, Nodes> couplings);
  NodeMatrix(const NodeMatrix &) = delete;
  NodeMatrix &operator=(const NodeMatrix &) = delete;
  ~NodeMatrix();

  const NodePartition &partition() const { return partition_; }
  int components() const { return components_; }
  const std::vector<Rows> &owned_rows() const { return owned_; }
  std::vector<Rows> &owned_rows() { return owned_; }

  /// For a node of another rank, this rank's share since the last compress().
  Rows &rows(std::uint32_t node) {
    return partition_.owns(node) ? owned_[node - partition_.first()] : shares_.at(node);
  }

  /// The other ranks' nodes in the owned rows, sorted.
  Nodes ghost_columns() const;

  double &diagonal(std::uint32_t node, int component);

  /// Adds the shares to the owners' rows. Collective.
  void compress();

  /// Copies of the rows of any nodes. Collective.
  std::vector<Rows> fetch(const Nodes &nodes) const;

  /// Both hold the rows that this rank owns. Collective.
  void multiply(const double *values, double *product) const;

  /// Of the owned unknowns.
  const Epetra_Map &row_map() const;

  /// A view of the owned rows. The first call is collective.
  const Epetra_CrsMatrix &epetra() const;

  /// For each owned unknown, whether it is eliminated: its row and column hold only a diagonal entry of no meaning.
  std::vector<bool> eliminated;

private:
  struct Columns;
  struct View;

  NodePartition partition_;
  int components_;
  std::vector<Rows> owned_;
  std::map<std::uint32_t, Rows> shares_;
  std::unique_ptr<Columns> columns_;
  mutable std::unique_ptr<View> view_;
};

/// target += factor · source for square blocks, each with its own distance between rows.
using AddBlock = void (*)(double *target, std::size_t target_stride, double factor, const double *source,
                          std::size_t source_stride);

/// Unrolled for blocks of one width, up to 12.
AddBlock block_adder(int width);

} // namespace alveole
