#pragma once

#include <alveole/core/sort_unique.h>
#include <alveole/linear_algebra/distributed/node_layout.h>

#include <functional>

namespace alveole {

/// Global node numbers.
using Nodes = std::vector<std::uint32_t>;

/// The place of a node in a sorted list that holds it.
std::uint32_t place_of(std::uint32_t node, const Nodes &sorted);

/// Which rank owns which nodes, in runs that follow the order of the ranks, and a way to reach the owners.
class NodePartition {
public:
  using Message = std::vector<double>; ///< node numbers travel as doubles, which hold them exactly
  using Mail = std::vector<std::pair<std::uint32_t, Message>>;

  /// Collective.
  NodePartition(const Communicator &communicator, std::size_t owned_count);

  const Communicator &communicator() const { return communicator_; }
  std::uint32_t first() const { return first_; }
  std::uint32_t owned_count() const { return owned_count_; }
  std::uint32_t global_size() const { return ends_.back(); }
  bool owns(std::uint32_t node) const { return node >= first_ && node < first_ + owned_count_; }

  /// Appends those of `nodes` that other ranks own.
  void add_ghosts(const Nodes &nodes, Nodes &ghosts) const;

  // These are collective.

  /// Takes each message to the owner of its node, and returns those for this rank.
  Mail deliver(Mail mail) const;

  /// What the owners answer about each of `nodes`.
  std::vector<Message> ask(const Nodes &nodes, const std::function<Message(std::uint32_t)> &answer) const;

  /// Of the owned nodes and of `ghosts`, which may repeat.
  std::unique_ptr<NodeLayout> layout_with(Nodes ghosts) const;

private:
  int owner(std::uint32_t node) const;
  Mail send(Mail mail, const std::vector<int> &ranks) const;

  Communicator communicator_;
  std::uint32_t owned_count_;
  Nodes ends_; ///< by rank
  std::uint32_t first_;
};

} // namespace alveole
