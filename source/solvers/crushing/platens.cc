#include <alveole/solvers/crushing/platens.h>

namespace alveole::crushing {
namespace {

double penetration_of(const Particles &particles, Index ball, Vec2 normal, double offset) {
  return particles.radius[ball] + offset - dot(particles.position[ball], normal);
}

} // namespace

Platens::Platens(const Box &outline, bool side_walls, const ContactLaw &law)
    : law_(law), platens_{{{0, -1}, -outline.upper.y}, {{0, 1}, outline.lower.y}} {
  if (side_walls)
    platens_.insert(platens_.end(), {{{1, 0}, outline.lower.x}, {{-1, 0}, -outline.upper.x}});
}

Span Platens::Platen::neighbours_among(Span balls) const {
  const auto place_of = [&](Index ball) {
    if (neighbours.empty() || ball <= neighbours.front().ball)
      return Index{0};
    if (ball > neighbours.back().ball)
      return static_cast<Index>(neighbours.size());
    const auto is_before = [&](const Neighbour &neighbour) { return neighbour.ball < ball; };
    return static_cast<Index>(std::partition_point(neighbours.begin(), neighbours.end(), is_before) -
                              neighbours.begin());
  };
  return {place_of(balls.first), place_of(balls.last)};
}

Platens::Motion Platens::motion_of(std::size_t platen, const Drive::State &drive) const {
  const Drive::State state = platen == moving ? drive : Drive::State();
  return {platens_[platen].offset + state.travel, state.speed * platens_[platen].normal};
}

void Platens::list_neighbours(const Particles &particles, const Drive::State &drive, double skin) {
  for (std::size_t i = 0; i < platens_.size(); ++i) {
    Platen &platen = platens_[i];
    const Vec2 normal = platen.normal;
    const double offset = motion_of(i, drive).offset;
    const bool has_friction = law_.friction > 0;
    platen.neighbours.clear();
    for (Index ball = 0; ball < particles.owned; ++ball)
      if (penetration_of(particles, ball, normal, offset) > -skin ||
          (has_friction && particles.platen_friction[ball][i] != 0))
        platen.neighbours.push_back({ball, {}});
  }
}

PlatenSums Platens::add_forces(Span balls, Particles &particles, const Drive::State &drive, double time_step) {
  const ContactLaw law = law_;
  std::array<double, 4> forces{};
  double squares = 0;
  double power = 0;
  for (std::size_t i = 0; i < platens_.size(); ++i) {
    Platen &platen = platens_[i];
    const Vec2 normal = platen.normal;
    const Vec2 tangent = turned_left(normal);
    const auto [offset, velocity] = motion_of(i, drive);
    double force = 0;
    for (const Index place : platen.neighbours_among(balls)) {
      auto &[ball, dissipative_force] = platen.neighbours[place];
      double &friction = particles.platen_friction[ball][i];
      const double penetration = penetration_of(particles, ball, normal, offset);
      if (penetration <= 0) {
        friction = 0;
        dissipative_force = {};
        continue;
      }
      const Vec2 relative = particles.velocity[ball] - velocity;
      const double pressing = law.normal_force(penetration, -dot(relative, normal));
      friction = law.friction_force(friction, dot(relative, tangent) * time_step, pressing);
      dissipative_force = (pressing - law.stiffness * penetration) * normal + friction * tangent;
      particles.action[ball].force += pressing * normal + friction * tangent;
      force += pressing;
      squares += penetration * penetration;
      power -= dot(dissipative_force, relative);
    }
    forces[i] = force;
  }
  return {{law.stiffness * squares / 2, power * time_step / 2}, forces[moving], forces[support]};
}

double Platens::remaining_loss(Span balls, const Particles &particles, const Drive::State &drive,
                               double time_step) const {
  double power = 0;
  for (std::size_t i = 0; i < platens_.size(); ++i) {
    const Platen &platen = platens_[i];
    const Vec2 velocity = motion_of(i, drive).velocity;
    for (const Index place : platen.neighbours_among(balls)) {
      const auto &[ball, dissipative_force] = platen.neighbours[place];
      power -= dot(dissipative_force, particles.velocity[ball] - velocity);
    }
  }
  return power * time_step / 2;
}

} // namespace alveole::crushing
