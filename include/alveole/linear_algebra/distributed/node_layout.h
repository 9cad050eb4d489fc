#pragma once

#include <alveole/core/communicator.h>

#include <cstdint>
#include <memory>
#include <vector>

namespace alveole {

/// A value for each component of each local node, node by node.
using NodalValues = std::vector<double>;

/// A local index whose value follows from others: the sum of weight times master.
struct Constraint {
  std::uint32_t index;
  std::vector<std::pair<std::uint32_t, double>> masters;
};

/// The nodes that a rank sees, in the order of their global numbers: a run that it owns, and ghosts around it.
class NodeLayout {
public:
  /// The rank owns `owned_count` nodes from the local index `first_owned` on. Collective.
  NodeLayout(const Communicator &communicator, std::vector<std::uint32_t> global_numbers, std::size_t first_owned,
             std::size_t owned_count);
  NodeLayout(const NodeLayout &) = delete;
  NodeLayout &operator=(const NodeLayout &) = delete;
  ~NodeLayout();

  const Communicator &communicator() const { return communicator_; }
  const std::vector<std::uint32_t> &global_numbers() const { return global_numbers_; }
  std::size_t size() const { return global_numbers_.size(); }
  std::size_t global_size() const { return global_size_; }
  std::size_t first_owned() const { return first_owned_; }
  std::size_t owned_count() const { return owned_count_; }
  bool owns(std::size_t node) const { return node >= first_owned_ && node < first_owned_ + owned_count_; }

  /// The local index of a node that this rank sees.
  std::uint32_t local(std::uint32_t global_number) const;

  // These are collective, and take `width` values for each node.

  /// Gives each ghost its owner's values.
  void update_ghosts(NodalValues &values, int width) const;

  /// Gives each node the sum over all ranks that see it.
  void sum_shares(NodalValues &values, int width) const;

  /// Over all ranks, counting each node once.
  double dot(const NodalValues &first, const NodalValues &second, int width) const;

private:
  struct Exchange;
  const Exchange &exchange(int width) const;

  Communicator communicator_;
  std::vector<std::uint32_t> global_numbers_;
  std::size_t first_owned_;
  std::size_t owned_count_;
  std::size_t global_size_;
  mutable std::vector<std::unique_ptr<Exchange>> exchanges_; ///< by width
};

} // namespace alveole
