#pragma once

#include <alveole/solvers/crushing/contact_law.h>
#include <alveole/solvers/crushing/drive.h>
#include <alveole/solvers/crushing/particles.h>

namespace alveole::crushing {

struct PlatenSums {
  ContactSums contact;
  double force = 0; ///< on the moving platen, positive in compression
  double support_force = 0;

  PlatenSums &operator+=(const PlatenSums &other) {
    contact += other.contact;
    force += other.force;
    support_force += other.support_force;
    return *this;
  }
};

/// Rigid endless lines against a rank's own balls: the moving platen, the support, and the side walls if any.
class Platens {
public:
  /// They start at the sides of `outline`.
  Platens(const Box &outline, bool side_walls, const ContactLaw &law);

  void list_neighbours(const Particles &particles, const Drive::State &drive, double skin);

  template <class Visit> void for_each_near_moving_platen(Visit visit) const {
    for (const Neighbour &neighbour : platens_[moving].neighbours)
      visit(neighbour.ball);
  }

  PlatenSums add_forces(Span balls, Particles &particles, const Drive::State &drive, double time_step);

  /// The loss in the half step after add_forces(), once the particles and the platen have their new velocities.
  double remaining_loss(Span balls, const Particles &particles, const Drive::State &drive, double time_step) const;

private:
  enum { moving, support };

  struct Neighbour {
    Index ball = 0;
    Vec2 dissipative_force;
  };

  struct Platen {
    Vec2 normal;                            ///< into the specimen
    double offset = 0;                      ///< along the normal, at the start
    std::vector<Neighbour> neighbours = {}; ///< by rising ball

    /// The places in `neighbours` of those among `balls`.
    Span neighbours_among(Span balls) const;
  };

  struct Motion {
    double offset;
    Vec2 velocity;
  };

  Motion motion_of(std::size_t platen, const Drive::State &drive) const;

  ContactLaw law_;
  std::vector<Platen> platens_;
};

} // namespace alveole::crushing
