#include <alveole/core/bytes.h>
#include <alveole/solvers/crushing/halo.h>

#include <climits>
#include <utility>

namespace alveole::crushing {
namespace {

constexpr int exchange_tag = 61;
constexpr int step_tag = 62;
constexpr std::size_t motion_size = 5; // position, velocity and spin
constexpr std::size_t force_size = 3;  // force and moment

} // namespace

std::vector<std::string> exchange(const Communicator &communicator, const std::vector<int> &ranks,
                                  const std::vector<std::string> &messages) {
  std::vector<MPI_Request> requests(ranks.size());
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    if (messages[i].size() > INT_MAX)
      throw std::length_error("a message between ranks exceeds 2 GiB");
    MPI_Isend(messages[i].data(), static_cast<int>(messages[i].size()), MPI_CHAR, ranks[i], exchange_tag,
              communicator.handle(), &requests[i]);
  }
  std::vector<std::string> received;
  for (const int rank : ranks) {
    MPI_Status status;
    int size = 0;
    MPI_Probe(rank, exchange_tag, communicator.handle(), &status);
    MPI_Get_count(&status, MPI_CHAR, &size);
    MPI_Recv(received.emplace_back(size, '\0').data(), size, MPI_CHAR, rank, exchange_tag, communicator.handle(),
             MPI_STATUS_IGNORE);
  }
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
  return received;
}

void Halo::connect(Subdomain &subdomain, const std::vector<int> &owners) {
  const int own_rank = communicator_.rank();
  ranks_.clear();
  for (int rank = 0; rank < communicator_.size(); ++rank)
    if (rank != own_rank)
      ranks_.push_back(rank);
  links_.assign(ranks_.size(), {});
  for (Index ghost = subdomain.particles.owned; ghost < subdomain.residents(); ++ghost) {
    const int owner = owners[subdomain.model().block_of_particle(subdomain.particles.id[ghost])];
    links_[owner < own_rank ? owner : owner - 1].borrowed.push_back(ghost);
  }
  request_borrowed(subdomain);
  update_ghosts(subdomain.particles);
}

void Halo::invite(Subdomain &subdomain, double range) {
  if (communicator_.size() == 1)
    return;
  Particles &particles = subdomain.particles;
  subdomain.dismiss_visitors();
  // Two ranks that both widen their boxes agree exactly on whether these meet.
  const Box own = box_around(particles.position.data(), subdomain.residents()).widened(range);
  const std::vector<Box> boxes = communicator_.concatenate(std::vector{own});
  ranks_.clear();
  std::vector<std::string> offers;
  for (int rank = 0; rank < communicator_.size(); ++rank) {
    if (rank == communicator_.rank() || boxes[rank].within(own).empty())
      continue;
    ByteWriter offer;
    for (Index i = 0; i < particles.owned; ++i)
      if (boxes[rank].holds(particles.position[i]))
        offer << particles.id[i] << particles.position[i] << particles.velocity[i];
    ranks_.push_back(rank);
    offers.push_back(offer.bytes());
  }
  offers = exchange(communicator_, ranks_, offers);
  links_.resize(ranks_.size());
  for (std::size_t i = 0; i < links_.size(); ++i) {
    links_[i].borrowed.clear();
    for (ByteReader offer(offers[i]); !offer.at_end();) {
      const Index ghost = subdomain.admit(offer.read<Index>());
      offer >> particles.position[ghost] >> particles.velocity[ghost];
      links_[i].borrowed.push_back(ghost);
    }
  }
}

void Halo::keep(const Subdomain &subdomain, const WallContact &walls) {
  if (links_.empty())
    return;
  std::vector<char> is_needed(subdomain.residents(), 1);
  is_needed.resize(subdomain.particles.count, 0);
  for (const PatchContact &patch : walls.patches())
    patch.for_each_ball([&](Index ball) { is_needed[ball] = 1; });
  for (Link &link : links_)
    link.borrowed.erase(
        std::remove_if(link.borrowed.begin(), link.borrowed.end(), [&](Index ghost) { return is_needed[ghost] == 0; }),
        link.borrowed.end());
  request_borrowed(subdomain);
}

/// Tells each neighbour what it lends, and makes room for the messages of the steps to come.
void Halo::request_borrowed(const Subdomain &subdomain) {
  std::vector<std::string> lists;
  for (const Link &link : links_) {
    ByteWriter ids;
    for (const Index ghost : link.borrowed)
      ids << subdomain.particles.id[ghost];
    lists.push_back(ids.bytes());
  }
  lists = exchange(communicator_, ranks_, lists);
  for (std::size_t i = 0; i < links_.size(); ++i) {
    Link &link = links_[i];
    link.lent.clear();
    for (ByteReader ids(lists[i]); !ids.at_end();)
      link.lent.push_back(subdomain.find(ids.read<Index>()));
    link.outgoing.reserve(motion_size * std::max(link.lent.size(), link.borrowed.size()));
    link.incoming.reserve(link.outgoing.capacity());
  }
  requests_.reserve(2 * links_.size());
}

void Halo::transfer() {
  requests_.clear();
  for (std::size_t i = 0; i < links_.size(); ++i) {
    Link &link = links_[i];
    if (!link.incoming.empty())
      MPI_Irecv(link.incoming.data(), static_cast<int>(link.incoming.size()), MPI_DOUBLE, ranks_[i], step_tag,
                communicator_.handle(), &requests_.emplace_back());
    if (!link.outgoing.empty())
      MPI_Isend(link.outgoing.data(), static_cast<int>(link.outgoing.size()), MPI_DOUBLE, ranks_[i], step_tag,
                communicator_.handle(), &requests_.emplace_back());
  }
  if (!requests_.empty())
    MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
}

void Halo::return_forces(Particles &particles) {
  for (Link &link : links_) {
    link.outgoing.resize(force_size * link.borrowed.size());
    link.incoming.resize(force_size * link.lent.size());
    double *out = link.outgoing.data();
    for (const Index ghost : link.borrowed) {
      const Action action = std::exchange(particles.action[ghost], {});
      for (const double value : {action.force.x, action.force.y, action.moment()})
        *out++ = value;
    }
  }
  transfer();
  for (const Link &link : links_) {
    const double *in = link.incoming.data();
    for (const Index own : link.lent) {
      particles.action[own].force += {in[0], in[1]};
      particles.action[own].first_moment += in[2];
      in += force_size;
    }
  }
}

void Halo::update_ghosts(Particles &particles) {
  for (Link &link : links_) {
    link.outgoing.resize(motion_size * link.lent.size());
    link.incoming.resize(motion_size * link.borrowed.size());
    double *out = link.outgoing.data();
    for (const Index own : link.lent) {
      const Vec2 position = particles.position[own];
      const Vec2 velocity = particles.velocity[own];
      for (const double value : {position.x, position.y, velocity.x, velocity.y, particles.spin[own]})
        *out++ = value;
    }
  }
  transfer();
  for (const Link &link : links_) {
    const double *in = link.incoming.data();
    for (const Index ghost : link.borrowed) {
      particles.position[ghost] = {in[0], in[1]};
      particles.velocity[ghost] = {in[2], in[3]};
      particles.spin[ghost] = in[4];
      in += motion_size;
    }
  }
}

} // namespace alveole::crushing
