#include <alveole/linear_algebra/multifrontal/assembly_tree.h>

#include <cholmod.h>

#include <algorithm>
#include <new>
#include <numeric>

namespace alveole {
namespace {

using Places = std::vector<std::uint32_t>;

/// Keeps the order if it takes fewer operations than `least`, which are counted as for one unknown a node.
void try_ordering(int method, cholmod_sparse &pattern, double &least, Places &order) {
  cholmod_common common;
  cholmod_start(&common);
  common.print = 0;
  common.supernodal = CHOLMOD_SIMPLICIAL;
  common.nmethods = 1;
  common.method[0].ordering = method;
  cholmod_factor *factor = cholmod_analyze(&pattern, &common);
  if (factor != nullptr && (order.empty() || common.fl < least)) {
    least = common.fl;
    order.assign(static_cast<int *>(factor->Perm), static_cast<int *>(factor->Perm) + pattern.ncol);
  }
  cholmod_free_factor(&factor, &common);
  cholmod_finish(&common);
}

/// A few stored zeros cost less than one more front does.
bool is_worth_merging(double zeros, double entries, int components) {
  return zeros <= 0.05 * entries + 512.0 / (components * components);
}

} // namespace

Places elimination_order(const NodeGraph &graph, int components) {
  if (graph.empty())
    return {};
  std::vector<int> starts{0}, rows;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    rows.push_back(static_cast<int>(node));
    std::copy_if(graph[node].begin(), graph[node].end(), std::back_inserter(rows),
                 [&](std::uint32_t other) { return other < node; });
    starts.push_back(static_cast<int>(rows.size()));
  }
  cholmod_sparse pattern{};
  pattern.nrow = pattern.ncol = graph.size();
  pattern.nzmax = rows.size();
  pattern.p = starts.data();
  pattern.i = rows.data();
  pattern.stype = pattern.packed = 1;

  constexpr double negligible_operations = 3e8;
  Places order;
  double operations = 0;
  try_ordering(CHOLMOD_AMD, pattern, operations, order);
  if (order.empty() || operations * components * components * components > negligible_operations)
    try_ordering(CHOLMOD_METIS, pattern, operations, order);
  if (order.empty())
    throw std::bad_alloc();
  return order;
}

std::vector<Supernode> assembly_tree(const NodeGraph &graph, const Places &order, std::uint32_t interface_nodes,
                                     int components) {
  const auto interior = static_cast<std::uint32_t>(graph.size());
  Places place_of(interior + interface_nodes);
  std::iota(place_of.begin(), place_of.end(), 0);
  for (std::uint32_t place = 0; place < interior; ++place)
    place_of[order[place]] = place;

  std::vector<Supernode> tree;
  std::vector<std::vector<std::size_t>> children(interior + 1); // by the place of their first row
  Places rows, united;
  double zeros = 0; // in the last supernode
  for (std::uint32_t place = 0; place < interior; ++place) {
    rows.clear();
    for (const std::uint32_t other : graph[order[place]])
      if (place_of[other] > place)
        rows.push_back(place_of[other]);
    std::sort(rows.begin(), rows.end());
    for (const std::size_t child : children[place]) {
      united.clear();
      std::set_union(rows.begin(), rows.end(), tree[child].rows.begin() + 1, tree[child].rows.end(),
                     std::back_inserter(united));
      rows.swap(united);
    }

    bool merges = !children[place].empty() && children[place].back() == tree.size() - 1;
    if (merges) {
      const double pivots = tree.back().pivots;
      zeros += pivots * static_cast<double>(rows.size() + 1 - tree.back().rows.size());
      merges = is_worth_merging(zeros, (pivots + 1) * (static_cast<double>(rows.size()) + pivots / 2 + 1), components);
    }
    if (!merges) {
      tree.emplace_back().first = place;
      zeros = 0;
    }
    ++tree.back().pivots;
    tree.back().rows = rows;
    if (!rows.empty())
      children[std::min(rows.front(), interior)].push_back(tree.size() - 1);
  }
  tree.push_back({interior, interface_nodes, {}, 0});

  for (Supernode &supernode : tree)
    if (!supernode.rows.empty())
      supernode.parent = std::upper_bound(tree.begin(), tree.end(), supernode.rows.front(),
                                          [](std::uint32_t row, const Supernode &other) { return row < other.first; }) -
                         tree.begin() - 1;
  return tree;
}

} // namespace alveole
