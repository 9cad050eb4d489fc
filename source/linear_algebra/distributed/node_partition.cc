#include <alveole/linear_algebra/distributed/node_partition.h>

#include <algorithm>
#include <numeric>

namespace alveole {

std::uint32_t place_of(std::uint32_t node, const Nodes &sorted) {
  return std::lower_bound(sorted.begin(), sorted.end(), node) - sorted.begin();
}

NodePartition::NodePartition(const Communicator &communicator, std::size_t owned_count)
    : communicator_(communicator), owned_count_(owned_count), ends_(communicator.concatenate(Nodes{owned_count_})) {
  std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
  first_ = ends_[communicator.rank()] - owned_count_;
}

int NodePartition::owner(std::uint32_t node) const { return static_cast<int>(place_of(node + 1, ends_)); }

void NodePartition::add_ghosts(const Nodes &nodes, Nodes &ghosts) const {
  std::copy_if(nodes.begin(), nodes.end(), std::back_inserter(ghosts), [&](std::uint32_t node) { return !owns(node); });
}

NodePartition::Mail NodePartition::send(Mail mail, const std::vector<int> &ranks) const {
  const int self = communicator_.rank();
  std::vector<int> sent(ends_.size());
  for (std::size_t i = 0; i < mail.size(); ++i)
    sent[ranks[i]] += ranks[i] == self ? 0 : static_cast<int>(mail[i].second.size()) + 2;
  std::vector<int> received(ends_.size());
  MPI_Alltoall(sent.data(), 1, MPI_INT, received.data(), 1, MPI_INT, communicator_.handle());
  const auto starts_of = [](const std::vector<int> &counts) {
    std::vector<int> starts(counts.size() + 1);
    std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
    return starts;
  };
  const std::vector<int> sent_starts = starts_of(sent);
  const std::vector<int> received_starts = starts_of(received);

  Mail arrived;
  Message outgoing(sent_starts.back() + 1);
  std::vector<int> next = sent_starts;
  for (std::size_t i = 0; i < mail.size(); ++i) {
    auto letter = std::move(mail[i]);
    if (ranks[i] == self) {
      arrived.push_back(std::move(letter));
      continue;
    }
    double *place = &outgoing[next[ranks[i]]];
    place[0] = letter.first;
    place[1] = static_cast<double>(letter.second.size());
    std::copy(letter.second.begin(), letter.second.end(), place + 2);
    next[ranks[i]] += static_cast<int>(letter.second.size()) + 2;
  }
  Message incoming(received_starts.back() + 1);
  MPI_Alltoallv(outgoing.data(), sent.data(), sent_starts.data(), MPI_DOUBLE, incoming.data(), received.data(),
                received_starts.data(), MPI_DOUBLE, communicator_.handle());
  outgoing = Message();
  for (const double *place = incoming.data(); place < &incoming.back();) {
    const double *end = place + 2 + static_cast<std::size_t>(place[1]);
    arrived.emplace_back(static_cast<std::uint32_t>(place[0]), Message(place + 2, end));
    place = end;
  }
  return arrived;
}

NodePartition::Mail NodePartition::deliver(Mail mail) const {
  std::vector<int> ranks;
  for (const auto &letter : mail)
    ranks.push_back(owner(letter.first));
  return send(std::move(mail), ranks);
}

std::vector<NodePartition::Message> NodePartition::ask(const Nodes &nodes,
                                                       const std::function<Message(std::uint32_t)> &answer) const {
  Mail questions;
  const double self = communicator_.rank();
  for (std::size_t i = 0; i < nodes.size(); ++i)
    questions.emplace_back(nodes[i], Message{self, static_cast<double>(i)});
  Mail replies;
  std::vector<int> ranks;
  for (const auto &[node, sender] : deliver(std::move(questions))) {
    ranks.push_back(static_cast<int>(sender[0]));
    replies.emplace_back(static_cast<std::uint32_t>(sender[1]), answer(node));
  }
  std::vector<Message> answers(nodes.size());
  for (auto &[place, message] : send(std::move(replies), ranks))
    answers[place] = std::move(message);
  return answers;
}

std::unique_ptr<NodeLayout> NodePartition::layout_with(Nodes ghosts) const {
  sort_unique(ghosts);
  const std::uint32_t first_owned = place_of(first_, ghosts);
  const auto owned = ghosts.insert(ghosts.begin() + first_owned, owned_count_, 0);
  std::iota(owned, owned + owned_count_, first_);
  return std::make_unique<NodeLayout>(communicator_, std::move(ghosts), first_owned, owned_count_);
}

} // namespace alveole
