// The parts of Multifrontal that depend on the pattern alone.
#include <alveole/linear_algebra/cholesky.h>
#include <alveole/linear_algebra/distributed/solver_memory.h>
#include <alveole/linear_algebra/multifrontal/multifrontal.h>

#include <algorithm>

namespace alveole {

Multifrontal::Multifrontal(const NodeMatrix &matrix) : matrix_(matrix), width_(matrix.components()) {
  if (!find_interface())
    return;
  const Communicator &ranks = matrix.partition().communicator();
  ranks.together([&] {
    build_tree();
    lay_out();
  });
  constexpr double negligible_operations = 1e9;
  const double repeated = layouts_.back().shape.operations();
  pays_ = repeated <= std::max(ranks.max(operations() - repeated), negligible_operations);
}

bool Multifrontal::find_interface() {
  constexpr double most_unknowns = 8000; // a front of 256 MB
  const NodePartition &partition = matrix_.partition();
  Nodes own;
  for (std::uint32_t owned = 0; owned < partition.owned_count(); ++owned)
    if (matrix_.owned_rows()[owned].columns.back() >= partition.first() + partition.owned_count())
      own.push_back(partition.first() + owned);
  if (partition.communicator().sum(static_cast<double>(own.size() * width_)) > most_unknowns)
    return false;
  interface_ = partition.communicator().concatenate(own);
  interior_ = partition.owned_count() - own.size();
  return true;
}

std::uint32_t Multifrontal::place_of_node(std::uint32_t node) const {
  if (matrix_.partition().owns(node))
    return places_[node - matrix_.partition().first()];
  const auto match = std::lower_bound(interface_.begin(), interface_.end(), node);
  return match != interface_.end() && *match == node ? interior_ + (match - interface_.begin()) : elsewhere;
}

void Multifrontal::build_tree() {
  const NodePartition &partition = matrix_.partition();
  Nodes interior; // until there is an order, the places follow the numbers
  for (std::uint32_t owned = 0; owned < partition.owned_count(); ++owned)
    if (const std::uint32_t node = partition.first() + owned;
        std::binary_search(interface_.begin(), interface_.end(), node)) {
      places_.push_back(interior_ + place_of(node, interface_));
    } else {
      places_.push_back(interior.size());
      interior.push_back(owned);
    }
  NodeGraph graph(interior_);
  for (std::uint32_t i = 0; i < interior_; ++i) {
    graph[i] = matrix_.owned_rows()[interior[i]].columns;
    for (std::uint32_t &neighbour : graph[i])
      neighbour = place_of_node(neighbour);
  }

  const std::vector<std::uint32_t> order = elimination_order(graph, matrix_.components());
  tree_ = assembly_tree(graph, order, interface_.size(), matrix_.components());
  for (std::uint32_t place = 0; place < interior_; ++place)
    places_[interior[order[place]]] = place;
  owned_.assign(interior_ + interface_.size(), elsewhere);
  for (std::uint32_t owned = 0; owned < places_.size(); ++owned)
    owned_[places_[owned]] = owned;
}

/// A front lives from the end of its first child to its own. So the fronts at even depths in the tree form one stack,
/// and those at odd depths another. The interface's front, which gathers many trees, lies under both.
void Multifrontal::lay_out() {
  std::size_t factor = 0, inverse_pivots = 0;
  for (const Supernode &supernode : tree_) {
    const FrontShape shape{supernode.pivots * width_, supernode.rows.size() * width_};
    layouts_.push_back({shape, 0, factor, inverse_pivots});
    factor += shape.factor_entries();
    inverse_pivots += shape.first_other();
  }
  const std::size_t last = tree_.size() - 1;
  std::vector<bool> is_odd(tree_.size()), is_open(tree_.size());
  for (std::size_t i = last; i-- > 0;)
    is_odd[i] = !tree_[i].rows.empty() && !is_odd[tree_[i].parent];

  std::size_t tops[2] = {0, 0}, peaks[2] = {0, 0};
  const auto open = [&](std::size_t i) {
    if (is_open[i] || i == last)
      return;
    is_open[i] = true;
    layouts_[i].front = tops[is_odd[i]];
    tops[is_odd[i]] += layouts_[i].shape.entries();
    peaks[is_odd[i]] = std::max(peaks[is_odd[i]], tops[is_odd[i]]);
  };
  for (std::size_t i = 0; i < last; ++i) {
    open(i);
    if (!tree_[i].rows.empty())
      open(tree_[i].parent);
    tops[is_odd[i]] = layouts_[i].front;
  }
  const std::size_t base = layouts_[last].shape.entries();
  for (std::size_t i = 0; i < last; ++i)
    layouts_[i].front += base + (is_odd[i] ? peaks[0] : 0);
  front_entries_ = base + peaks[0] + peaks[1];
}

void Multifrontal::allocate() {
  const Communicator &ranks = matrix_.partition().communicator();
  const auto bytes = static_cast<double>(factor_entries() * sizeof(float) + front_entries_ * sizeof(double));
  if (ranks.sum(bytes) > 0.8 * memory_of_ranks(ranks))
    throw too_large_to_factorise(matrix_.partition().global_size() * width_);
  std::size_t scratch = 1;
  for (const Layout &layout : layouts_)
    scratch = std::max(scratch, layout.shape.scratch_entries());
  ranks.together([&] {
    factor_.resize(factor_entries());
    inverse_pivots_.resize(layouts_.back().inverse_pivots + layouts_.back().shape.first_other());
    fronts_.resize(front_entries_);
    unknowns_.resize(owned_.size() * width_);
    front_rows_.resize(owned_.size());
    scratch_.resize(scratch);
  });
}

double Multifrontal::operations() const {
  double sum = 0;
  for (const Layout &layout : layouts_)
    sum += layout.shape.operations();
  return sum;
}

} // namespace alveole
