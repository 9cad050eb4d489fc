#include <alveole/core/aligned.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/linear_algebra/distributed/system_matrix.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace alveole {
namespace {

/// What the components of a node take from the free components of one node, which may be itself.
struct Dependence {
  struct Term {
    int component;
    int master_component;
    double weight;
  };
  std::uint32_t master; ///< a global number
  bool is_identity;
  std::vector<Term> terms;
};

/// The constraints, resolved down to free unknowns and grouped by node.
class Dependences {
public:
  Dependences(const NodeLayout &layout, int components, const std::vector<Constraint> &constraints)
      : layout_(layout), components_(components), of_node_(layout.size()), constrained_(layout.size() * components) {
    ConstraintOf constraint_of;
    for (const Constraint &constraint : constraints) {
      constraint_of[constraint.index] = &constraint;
      constrained_[constraint.index] = true;
    }
    for (std::uint32_t node = 0; node < layout.size(); ++node) {
      bool is_free = true;
      for (int component = 0; component < components; ++component) {
        resolve(constraint_of, node * components + component, component, 1, of_node_[node]);
        is_free = is_free && !is_constrained(node, component);
      }
      if (is_free)
        of_node_[node].front().is_identity = true;
    }
  }

  const std::vector<Dependence> &of(std::uint32_t node) const { return of_node_[node]; }
  bool is_constrained(std::size_t node, int component) const { return constrained_[node * components_ + component]; }

private:
  using ConstraintOf = std::map<std::uint32_t, const Constraint *>;

  void resolve(const ConstraintOf &constraint_of, std::uint32_t index, int component, double weight,
               std::vector<Dependence> &found) const {
    if (constrained_[index]) {
      for (const auto &[master, share] : constraint_of.at(index)->masters)
        resolve(constraint_of, master, component, weight * share, found);
      return;
    }
    const std::uint32_t master = layout_.global_numbers()[index / components_];
    auto match = std::find_if(found.begin(), found.end(), [&](const Dependence &one) { return one.master == master; });
    if (match == found.end())
      match = found.insert(match, {master, false, {}});
    match->terms.push_back({component, static_cast<int>(index % components_), weight});
  }

  const NodeLayout &layout_;
  int components_;
  std::vector<std::vector<Dependence>> of_node_;
  std::vector<bool> constrained_;
};

std::map<std::uint32_t, Nodes> couplings(const NodeLayout &layout, const Dependences &dependences,
                                         const std::vector<std::uint32_t> &cell_nodes, std::size_t nodes_per_cell) {
  std::map<std::uint32_t, Nodes> columns;
  for (std::size_t first = 0; first < cell_nodes.size(); first += nodes_per_cell) {
    Nodes masters;
    for (std::size_t i = first; i < first + nodes_per_cell; ++i) {
      columns.try_emplace(layout.global_numbers()[cell_nodes[i]]); // a constrained node still has its diagonal
      for (const Dependence &dependence : dependences.of(cell_nodes[i]))
        masters.push_back(dependence.master);
    }
    sort_unique(masters);
    for (const std::uint32_t master : masters) {
      Nodes &row = columns[master];
      row.insert(row.end(), masters.begin(), masters.end());
    }
  }
  return columns;
}

void add_terms(double *target, std::size_t target_stride, const Dependence &row, const Dependence &column, int width,
               const double *source, std::size_t source_stride) {
  for (const Dependence::Term &i : row.terms)
    for (const Dependence::Term &j : column.terms)
      if (i.component < width && j.component < width)
        target[i.master_component * target_stride + j.master_component] +=
            i.weight * j.weight * source[i.component * source_stride + j.component];
}

/// A free node that one of a block's nodes depends on.
struct Column {
  std::uint32_t master;
  std::uint32_t start; ///< of that node in the block
  const Dependence *dependence;
};

/// `columns` are sorted. A `known_width` other than 0 unrolls the loops.
template <int known_width>
void add_node_rows(NodeMatrix::Rows &rows, std::size_t components, const Dependence &row,
                   const std::vector<Column> &columns, int any_width, const double *__restrict source,
                   std::size_t source_stride) {
  const int width = known_width > 0 ? known_width : any_width;
  const std::size_t stride = rows.columns.size() * components;
  const std::uint32_t *place = rows.columns.data();
  for (const Column &column : columns) {
    while (*place != column.master)
      ++place;
    double *__restrict target = &rows.values[(place - rows.columns.data()) * components];
    if (row.is_identity && column.dependence->is_identity)
      for (int i = 0; i < width; ++i)
        for (int j = 0; j < width; ++j)
          target[i * stride + j] += source[i * source_stride + column.start + j];
    else
      add_terms(target, stride, row, *column.dependence, width, source + column.start, source_stride);
  }
}

} // namespace

struct SystemMatrix::Storage {
  const NodeLayout &layout;
  Dependences dependences;
  NodeMatrix matrix;
  int kept_width = 0;
  Aligned<double> kept_values;
  std::vector<Column> columns; // scratch

  Storage(const NodeLayout &nodes, int components, const std::vector<std::uint32_t> &cell_nodes,
          std::size_t nodes_per_cell, const std::vector<Constraint> &constraints)
      : layout(nodes), dependences(nodes, components, constraints),
        matrix(NodePartition(nodes.communicator(), nodes.owned_count()), components,
               couplings(nodes, dependences, cell_nodes, nodes_per_cell)) {}

  /// In runs that lie side by side.
  template <class Visit> void for_kept_entries(Visit visit) {
    const std::size_t components = matrix.components(), width = kept_width;
    for (NodeMatrix::Rows &rows : matrix.owned_rows())
      if (width == 2) // unrolled
        for (std::size_t run = 0; run < 2 * rows.columns.size(); ++run)
          visit(&rows.values[run * components], 2);
      else
        for (std::size_t run = 0; run < width * rows.columns.size(); ++run)
          visit(&rows.values[run * components], width);
  }
};

SystemMatrix::SystemMatrix(const NodeLayout &layout, int components, const std::vector<std::uint32_t> &cell_nodes,
                           std::size_t nodes_per_cell, const std::vector<Constraint> &constraints)
    : storage_(std::make_unique<Storage>(layout, components, cell_nodes, nodes_per_cell, constraints)) {
  for (const Constraint &constraint : constraints)
    if (layout.owns(constraint.index / components))
      storage_->matrix.eliminated[constraint.index - layout.first_owned() * components] = true;
}

SystemMatrix::~SystemMatrix() = default;

void SystemMatrix::add(const std::uint32_t *nodes, std::size_t count, int width, const double *block) {
  Storage &self = *storage_;
  self.columns.clear();
  for (std::size_t b = 0; b < count; ++b)
    for (const Dependence &dependence : self.dependences.of(nodes[b]))
      self.columns.push_back({dependence.master, static_cast<std::uint32_t>(b * width), &dependence});
  std::sort(self.columns.begin(), self.columns.end(), [](const Column &first, const Column &second) {
    return std::tie(first.master, first.start) < std::tie(second.master, second.start);
  });

  const auto add_rows = width == 2 ? add_node_rows<2> : width == 3 ? add_node_rows<3> : add_node_rows<0>;
  const std::size_t stride = count * width;
  for (const Column &row : self.columns)
    add_rows(self.matrix.rows(row.master), self.matrix.components(), *row.dependence, self.columns, width,
             block + row.start * stride, stride);
  for (std::size_t a = 0; a < count; ++a)
    for (int i = 0; i < width; ++i)
      if (self.dependences.is_constrained(nodes[a], i))
        self.matrix.diagonal(self.layout.global_numbers()[nodes[a]], i) +=
            std::abs(block[(a * width + i) * (stride + 1)]);
}

void SystemMatrix::compress() { storage_->matrix.compress(); }

void SystemMatrix::keep(int width) {
  std::size_t entries = 0;
  for (const NodeMatrix::Rows &rows : storage_->matrix.owned_rows())
    entries += rows.columns.size() * width * width;
  storage_->kept_width = width;
  storage_->kept_values.resize(entries);
  double *kept = storage_->kept_values.data();
  storage_->for_kept_entries([&](const double *run, std::size_t count) { kept = std::copy_n(run, count, kept); });
}

void SystemMatrix::reset() {
  if (storage_->kept_width == 0)
    for (NodeMatrix::Rows &rows : storage_->matrix.owned_rows())
      std::fill(rows.values.begin(), rows.values.end(), 0.0);
  const double *kept = storage_->kept_values.data();
  storage_->for_kept_entries([&](double *run, std::size_t count) {
    std::copy_n(kept, count, run);
    kept += count;
  });
}

const NodeMatrix &SystemMatrix::by_nodes() const { return storage_->matrix; }

} // namespace alveole
