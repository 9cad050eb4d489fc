#include <alveole/solvers/crushing/platens.h>

namespace alveole::crushing {

Platens::Platens(const Box &outline, bool side_walls, const ContactLaw &law)
    : law_(law), top_(outline.upper.y), platens_{{{0, -1}, -top_}, {{0, 1}, outline.lower.y}} {
  if (side_walls)
    platens_.insert(platens_.end(), {{{1, 0}, outline.lower.x}, {{-1, 0}, -outline.upper.x}});
}

void Platens::move(double travel, double speed) {
  platens_[moving].offset = travel - top_;
  platens_[moving].speed = speed;
}

void Platens::list_neighbours(const Particles &particles, double skin) {
  for (Platen &platen : platens_) {
    platen.neighbours.clear();
    for (Index ball = 0; ball < particles.owned; ++ball)
      if (platen.penetration(particles, ball) > -skin ||
          (law_.friction > 0 && particles.platen_friction[ball][&platen - &platens_[0]] != 0))
        platen.neighbours.push_back({ball, {}});
  }
}

ContactSums Platens::add_forces(Particles &particles, double time_step) {
  const ContactLaw law = law_;
  double squares = 0;
  double power = 0;
  for (std::size_t i = 0; i < platens_.size(); ++i) {
    Platen &platen = platens_[i];
    const Vec2 normal = platen.normal;
    const Vec2 tangent = turned_left(normal);
    double force = 0;
    for (auto &[ball, dissipative_force] : platen.neighbours) {
      double &friction = particles.platen_friction[ball][i];
      const double penetration = platen.penetration(particles, ball);
      if (penetration <= 0) {
        friction = 0;
        dissipative_force = {};
        continue;
      }
      const Vec2 relative = particles.velocity[ball] - platen.speed * normal;
      const double pressing = law.normal_force(penetration, -dot(relative, normal));
      friction = law.friction_force(friction, dot(relative, tangent) * time_step, pressing);
      dissipative_force = (pressing - law.stiffness * penetration) * normal + friction * tangent;
      particles.force[ball] += pressing * normal + friction * tangent;
      force += pressing;
      squares += penetration * penetration;
      power -= dot(dissipative_force, relative);
    }
    platen.force = force;
  }
  return {law.stiffness * squares / 2, power * time_step / 2};
}

double Platens::remaining_loss(const Particles &particles, double time_step) const {
  double power = 0;
  for (const Platen &platen : platens_)
    for (const auto &[ball, dissipative_force] : platen.neighbours)
      power -= dot(dissipative_force, particles.velocity[ball] - platen.speed * platen.normal);
  return power * time_step / 2;
}

} // namespace alveole::crushing
