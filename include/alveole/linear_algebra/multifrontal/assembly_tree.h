#pragma once

#include <cstdint>
#include <vector>

namespace alveole {

/// The neighbours of each node. Nodes from size() on are the interface: others may name them, and they come last.
using NodeGraph = std::vector<std::vector<std::uint32_t>>;

/// The nodes in an order of elimination with little fill, children before their parents: by minimum degree, or by
/// nested dissection where that pays.
std::vector<std::uint32_t> elimination_order(const NodeGraph &graph, int components);

/// Nodes that are eliminated together. Nodes are named by their places in the order of elimination.
struct Supernode {
  std::uint32_t first = 0;
  std::uint32_t pivots = 0;
  std::vector<std::uint32_t> rows; ///< the later nodes that they couple to, sorted
  std::size_t parent = 0;          ///< holds the first of those; a supernode without rows has none
};

/// Children come before their parents. The last supernode is the whole interface, even an empty one.
std::vector<Supernode> assembly_tree(const NodeGraph &graph, const std::vector<std::uint32_t> &order,
                                     std::uint32_t interface_nodes, int components);

} // namespace alveole
