#pragma once

#include <alveole/solvers/crushing/contact_law.h>
#include <alveole/solvers/crushing/particles.h>

namespace alveole::crushing {

/// Rigid endless lines against a rank's own balls: the moving platen, the support, and the side walls if any.
class Platens {
public:
  enum { moving, support };

  /// They start at the sides of `outline`.
  Platens(const Box &outline, bool side_walls, const ContactLaw &law);

  /// How far the moving platen has come down, and how fast in the half step before.
  void move(double travel, double speed);

  void list_neighbours(const Particles &particles, double skin);
  ContactSums add_forces(Particles &particles, double time_step);

  /// The loss in the half step after add_forces(), once the particles and the platen have their new velocities.
  double remaining_loss(const Particles &particles, double time_step) const;

  /// Positive in compression.
  double normal_force(int platen) const { return platens_[platen].force; }

private:
  struct Neighbour {
    Index ball = 0;
    Vec2 dissipative_force;
  };

  struct Platen {
    Vec2 normal;       ///< into the specimen
    double offset = 0; ///< along the normal
    double speed = 0;
    double force = 0;
    std::vector<Neighbour> neighbours = {};

    double penetration(const Particles &particles, Index ball) const {
      return particles.radius[ball] + offset - dot(particles.position[ball], normal);
    }
  };

  ContactLaw law_;
  double top_;
  std::vector<Platen> platens_;
};

} // namespace alveole::crushing
