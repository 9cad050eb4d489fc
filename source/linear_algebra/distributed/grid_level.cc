#include <alveole/linear_algebra/distributed/grid_level.h>

namespace alveole {

void append(const Combination &combination, NodePartition::Message &message) {
  message.push_back(static_cast<double>(combination.size()));
  for (const auto &[node, weight] : combination)
    message.insert(message.end(), {static_cast<double>(node), weight});
}

Combination read_combination(const double *&place) {
  Combination combination(static_cast<std::size_t>(*place++));
  for (auto &[node, weight] : combination) {
    node = static_cast<std::uint32_t>(*place++);
    weight = *place++;
  }
  return combination;
}

std::vector<Combination> ask_combinations(const NodePartition &partition, const Nodes &nodes,
                                          const std::vector<Combination> &table) {
  const auto entry = [&](std::uint32_t node) {
    NodePartition::Message message;
    append(table[node - partition.first()], message);
    return message;
  };
  std::vector<Combination> combinations;
  for (const NodePartition::Message &answer : partition.ask(nodes, entry)) {
    const double *place = answer.data();
    combinations.push_back(read_combination(place));
  }
  return combinations;
}

} // namespace alveole
