#include <alveole/linear_algebra/distributed/system_matrix.h>

#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/sparsity_tools.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>

namespace alveole {

using Index = dealii::types::global_dof_index;

struct SystemMatrix::Storage {
  const NodeLayout &layout;
  int components;
  dealii::AffineConstraints<double> constraints;
  dealii::TrilinosWrappers::SparseMatrix matrix;
  int kept_width = 0;
  std::vector<double> kept_values;
  std::vector<Index> indices;
  dealii::FullMatrix<double> block;

  Storage(const NodeLayout &nodes, int count) : layout(nodes), components(count) {}

  Index global(std::size_t local) const {
    return layout.global_numbers()[local / components] * components + local % components;
  }

  dealii::IndexSet index_set(std::size_t first_node, std::size_t count) const {
    dealii::IndexSet set(layout.global_size() * components);
    for (std::size_t node = first_node; node < first_node + count; ++node)
      set.add_range(global(node * components), global(node * components) + components);
    set.compress();
    return set;
  }

  void select(const std::uint32_t *nodes, std::size_t count, int width) {
    indices.clear();
    for (std::size_t i = 0; i < count; ++i)
      for (int component = 0; component < width; ++component)
        indices.push_back(layout.global_numbers()[nodes[i]] * components + component);
  }

  template <class Visit> void for_kept_rows(Visit visit) const {
    const Epetra_CrsMatrix &rows = matrix.trilinos_matrix();
    for (int row = 0; row < rows.NumMyRows(); ++row)
      if (row % components < kept_width) {
        int count = 0;
        double *values = nullptr;
        rows.ExtractMyRowView(row, count, values);
        visit(values, count);
      }
  }
};

SystemMatrix::SystemMatrix(const NodeLayout &layout, int components, const std::vector<std::uint32_t> &cell_nodes,
                           std::size_t nodes_per_cell, const std::vector<Constraint> &constraints)
    : storage_(std::make_unique<Storage>(layout, components)) {
  Storage &storage = *storage_;
  const dealii::IndexSet owned = storage.index_set(layout.first_owned(), layout.owned_count());
  const dealii::IndexSet seen = storage.index_set(0, layout.size());
  storage.constraints.reinit(seen);
  for (const Constraint &constraint : constraints) {
    storage.constraints.add_line(storage.global(constraint.index));
    for (const auto &[master, weight] : constraint.masters)
      storage.constraints.add_entry(storage.global(constraint.index), storage.global(master), weight);
  }
  storage.constraints.close();

  dealii::DynamicSparsityPattern pattern(seen.size(), seen.size(), seen);
  for (std::size_t first = 0; first < cell_nodes.size(); first += nodes_per_cell) {
    storage.select(&cell_nodes[first], nodes_per_cell, components);
    storage.constraints.add_entries_local_to_global(storage.indices, pattern, false);
  }
  dealii::SparsityTools::distribute_sparsity_pattern(pattern, owned, layout.communicator().handle(), seen);
  storage.matrix.reinit(owned, owned, pattern, layout.communicator().handle());
}

SystemMatrix::~SystemMatrix() = default;

void SystemMatrix::add(const std::uint32_t *nodes, std::size_t count, int width, const double *block) {
  Storage &storage = *storage_;
  storage.select(nodes, count, width);
  storage.block.reinit(storage.indices.size(), storage.indices.size(), true);
  storage.block.fill(block);
  storage.constraints.distribute_local_to_global(storage.block, storage.indices, storage.matrix);
}

void SystemMatrix::compress() { storage_->matrix.compress(dealii::VectorOperation::add); }

void SystemMatrix::keep(int width) {
  std::vector<double> &kept = storage_->kept_values;
  storage_->kept_width = width;
  kept.clear();
  storage_->for_kept_rows([&](const double *values, int count) { kept.insert(kept.end(), values, values + count); });
}

void SystemMatrix::reset() {
  const double *kept = storage_->kept_values.data();
  storage_->for_kept_rows([&](double *values, int count) {
    std::copy_n(kept, count, values);
    kept += count;
  });
}

const Epetra_CrsMatrix &SystemMatrix::epetra() const { return storage_->matrix.trilinos_matrix(); }

} // namespace alveole
