#pragma once

#include <alveole/core/communicator.h>
#include <alveole/solvers/crushing/wall_contact.h>

namespace alveole::crushing {

/// Sends `messages[i]` to `ranks[i]`, and returns what each of them sent in turn.
std::vector<std::string> exchange(const Communicator &communicator, const std::vector<int> &ranks,
                                  const std::vector<std::string> &messages);

/// Keeps a rank's ghosts in step with their owners. In a time step it speaks to its neighbours alone, in a fixed order.
class Halo {
public:
  explicit Halo(const Communicator &communicator) : communicator_(communicator) {}

  /// For a new subdomain: brings the ends of its elements up to date. Collective.
  void connect(Subdomain &subdomain, const std::vector<int> &owners);

  /// Replaces the visitors by all foreign particles within `range` of the box around the subdomain. Collective.
  void invite(Subdomain &subdomain, double range);

  /// From here on only the residents, and those visitors that `walls` lists, are kept in step. Follows invite().
  void keep(const Subdomain &subdomain, const WallContact &walls);

  /// The own particles that are ghosts elsewhere.
  template <class Visit> void for_each_lent(Visit visit) const {
    for (const Link &link : links_)
      for (const Index own : link.lent)
        visit(own);
  }

  /// Moves the forces on ghosts to their owners.
  void return_forces(Particles &particles);

  /// Copies positions and velocities to the ghosts.
  void update_ghosts(Particles &particles);

private:
  struct Link {
    std::vector<Index> lent;     ///< own particles that are ghosts there
    std::vector<Index> borrowed; ///< ghosts that are owned there
    std::vector<double> outgoing, incoming;
  };

  void request_borrowed(const Subdomain &subdomain);
  void transfer();

  Communicator communicator_;
  std::vector<int> ranks_;
  std::vector<Link> links_; ///< one for each of these
  std::vector<MPI_Request> requests_;
};

} // namespace alveole::crushing
