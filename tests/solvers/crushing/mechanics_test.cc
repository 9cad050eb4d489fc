#include "all_instructions.h"

#include <alveole/solvers/crushing/overlaps.h>
#include <alveole/solvers/crushing/platens.h>
#include <alveole/solvers/crushing/random.h>
#include <alveole/solvers/crushing/wall_contact.h>

#include <gtest/gtest.h>

namespace alveole::crushing {
namespace {

const FibreLaw elastic{1, 1e9, 0, 1};

std::vector<Index> all_blocks(const Model &model) {
  const Span blocks{0, model.blocks()};
  return {blocks.begin(), blocks.end()};
}

/// Walls of unit depth and density, with the loads and supports in the test's hands.
struct Rig {
  Rig(const Specimen &specimen, const FibreLaw &law, Instructions instructions = Instructions::widest)
      : model(specimen, 1), step(0.8 * model.stable_step(std::sqrt(law.young_modulus))),
        subdomain(model, law, step, all_blocks(model)), kernels(Kernels::choose(instructions)) {}

  Index at(Vec2 start) const {
    for (Index i = 0; i < model.positions.size(); ++i)
      if (norm(model.positions[i] - start) < 1e-9)
        return i;
    throw std::logic_error("no particle there");
  }

  void hold(Index particle) {
    particles.mobility[particle] = {};
    particles.spin_mobility[particle] = 0;
  }

  double add_beam_forces() { return kernels.add_beam_forces(subdomain.beams, {0, model.blocks()}, particles, step); }
  void advance(double damping = 0) { kernels.advance(particles, {0, particles.owned}, step, damping, false); }

  Model model;
  double step;
  Subdomain subdomain;
  Kernels kernels;
  Particles &particles = subdomain.particles;
};

constexpr double length = 100;
constexpr double bending_stiffness = 1.0 / 12;
constexpr double critical_damping = 2 * 3.516 * 0.2887 / (length * length); // of the cantilever's first mode

Specimen beam(Index elements) {
  return {{{0, 0}, {length, 0}}, {{0, 1, 1.0}}, {elements}, {length, 1}, 1, length / elements};
}

/// The tip of a cantilever at rest under a force across it and a moment.
Vec2 cantilever_tip(Index elements, double force, double moment, Instructions instructions) {
  Rig rig(beam(elements), elastic, instructions);
  rig.hold(rig.at({0, 0}));
  const Index tip = rig.at({length, 0});
  for (double time = 0; time < 60 / critical_damping; time += rig.step) {
    const double share = std::min(1.0, time * critical_damping / 10);
    rig.add_beam_forces();
    rig.particles.action[tip].force.y += share * force;
    rig.particles.action[tip].first_moment += share * moment;
    rig.advance(critical_damping);
  }
  return rig.particles.position[tip];
}

TEST(Element, RigidTurnsEitherWayLeaveNoStress) {
  for (const Instructions instructions : all_instructions)
    for (const double direction : {1.0, -1.0}) {
      Rig rig(beam(3), elastic, instructions);
      const double turn = direction * 2 * pi / 1000;
      for (int step = 1; step <= 10250; ++step) {
        for (Index i = 0; i < rig.particles.owned; ++i) {
          const double radius = rig.model.positions[i].x + 7;
          rig.particles.position[i] = radius * Vec2{std::cos(step * turn), std::sin(step * turn)};
          rig.particles.spin[i] = turn / rig.step;
        }
        rig.add_beam_forces();
      }
      for (Index element = 0; element < 3; ++element)
        EXPECT_LT(rig.subdomain.beams.stress(element), 1e-12);
    }
}

TEST(Element, AnEndMomentRollsACantileverIntoACircle) {
  const double full_circle = 2 * pi * bending_stiffness / length;
  EXPECT_LT(norm(cantilever_tip(12, 0, full_circle, Instructions::widest)), 1e-4 * length);
  // Half a regular polygon of 24 sides.
  const Vec2 tip = cantilever_tip(12, 0, -full_circle / 2, Instructions::widest);
  EXPECT_LT(norm(tip - Vec2{0, -length / 12 / std::sin(pi / 24)}), 1e-4 * length);
}

TEST(Element, FollowsTheElastica) {
  struct Case {
    double load, deflection, shortening; // from elliptic integrals
  };
  for (const Instructions instructions : {Instructions::widest, Instructions::portable})
    for (const Case exact : {Case{1, 0.30172, 0.05643}, Case{10, 0.81061, 0.55500}}) {
      const Vec2 tip = cantilever_tip(10, exact.load * bending_stiffness / (length * length), 0, instructions);
      EXPECT_NEAR(tip.y / length, exact.deflection, 2e-3 * exact.deflection); // the error of ten elements
      EXPECT_NEAR(1 - tip.x / length, exact.shortening, 2e-3 * exact.shortening);
    }
}

TEST(Element, AHingeCarriesThePlasticMomentAtItsGaussPoint) {
  constexpr double yield_stress = 5e-5;
  for (const Index elements : {2, 4, 10}) {
    Rig rig(beam(elements), {1, yield_stress, 0, 1});
    const Index left = rig.at({0, 0});
    const Index right = rig.at({length, 0});
    rig.hold(left);
    rig.hold(right);
    rig.particles.mobility[right].x = rig.step / rig.model.masses[right];
    const double duration = 400 / critical_damping;
    double moment = 0;
    for (double time = 0; time < duration; time += rig.step) {
      rig.particles.spin[left] = rig.particles.spin[right] = 0.04 / duration;
      rig.add_beam_forces();
      moment = -rig.particles.action[left].moment();
      rig.advance(10 * critical_damping);
    }
    const double expected = 1.02897 / (1 - 0.42265 / elements) * yield_stress / 4;
    EXPECT_NEAR(moment, expected, 2e-3 * expected) << elements;
  }
}

TEST(Element, ShowsTheBauschingerEffectOfItsKinematicShare) {
  constexpr double yield_stress = 1e-3;
  constexpr double tangent = 0.1;
  constexpr double plastic_modulus = tangent / (1 - tangent);
  for (const Instructions instructions : all_instructions)
    for (const double share : {0.0, 0.4, 1.0}) {
      Rig rig(beam(1), {1, yield_stress, plastic_modulus, share}, instructions);
      double work = 0;
      const auto stress_at = [&](double strain) {
        rig.particles.position[rig.at({length, 0})].x = length * (1 + strain);
        work += rig.add_beam_forces();
        return rig.subdomain.beams.blocks[0].state.axial_force[0];
      };
      stress_at(yield_stress);
      const double peak = yield_stress + tangent * (0.01 - yield_stress);
      EXPECT_NEAR(stress_at(0.01), peak, 1e-14);
      EXPECT_NEAR(work, length * (yield_stress * yield_stress + (yield_stress + peak) * (0.01 - yield_stress)) / 2,
                  1e-14);
      EXPECT_NEAR(rig.subdomain.beams.plastic_strain(0), 0.01 - peak, 1e-14);
      const double elastic_range = 2 * (yield_stress + share * plastic_modulus * (0.01 - peak));
      EXPECT_NEAR(stress_at(0.01 - elastic_range), peak - elastic_range, 1e-14);
      EXPECT_NEAR(stress_at(0.009 - elastic_range), peak - elastic_range - tangent * 0.001, 1e-14);
    }
}

/// The acceleration, over that of gravity, of a flat block that is pushed with `push` times its weight.
double acceleration_of_block(double push, bool on_a_wall) {
  constexpr double gravity = 1e-5;
  const Specimen specimen{
      {{0, 0}, {400, 0}, {20, 1.06}, {30, 1.06}}, {{0, 1, 1.0}, {2, 3, 1.0}}, {1, 1}, {400, 2}, 1, 10};
  Rig rig(specimen, elastic);
  const ContactLaw law{0.05, 0.2, 0.3};
  WallContact walls(law, rig.kernels);
  walls.start(rig.subdomain, 1, {});
  Platens platens({{0, on_a_wall ? -9 : 0.5}, {400, 9}}, false, law);
  rig.hold(rig.at({0, 0}));
  rig.hold(rig.at({400, 0}));
  const Index ends[] = {rig.at({20, 1.06}), rig.at({30, 1.06})};
  constexpr int stage = 1000; // steps to settle, to raise the push, and to measure
  double speed = 0;
  for (int step = 0; step < 3 * stage; ++step) {
    rig.add_beam_forces();
    walls.list_neighbours(rig.subdomain, 1); // the friction has to outlast the lists
    platens.list_neighbours(rig.particles, {}, 1);
    if (on_a_wall)
      walls.add_forces({0, 1}, rig.subdomain.beams, rig.particles, rig.step);
    else
      platens.add_forces({0, rig.particles.owned}, rig.particles, {}, rig.step);
    for (const Index end : ends)
      rig.particles.action[end].force +=
          gravity * rig.model.masses[end] * Vec2{push * std::clamp(1.0 * step / stage - 1, 0.0, 1.0), -1};
    rig.advance();
    if (step == 2 * stage - 1)
      speed = rig.particles.velocity[ends[0]].x;
  }
  if (push < law.friction) {
    EXPECT_NEAR(rig.particles.position[ends[0]].x, 20, 1e-3) << "it creeps";
  }
  return (rig.particles.velocity[ends[0]].x - speed) / (stage * rig.step * gravity);
}

TEST(Contact, ABlockSticksAndSlidesAtTheCoulombLimit) {
  for (const bool on_a_wall : {false, true}) {
    EXPECT_NEAR(acceleration_of_block(0.297, on_a_wall), 0, 1e-5);
    EXPECT_NEAR(acceleration_of_block(0.303, on_a_wall), 0.003, 1e-5);
    EXPECT_NEAR(acceleration_of_block(0.5, on_a_wall), 0.2, 1e-5);
  }
}

/// Loose walls that start apart and are then thrown into a heap, some of them far outside the specimen.
TEST(Contact, TheSearchFindsWhatTestingAllPairsFinds) {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed, Random::Purpose::nuclei);
    Specimen specimen{{}, {}, {}, {20, 20}, 1, 1};
    for (Index i = 0; i < 101; ++i) {
      specimen.joints.insert(specimen.joints.end(), {{0, 1.0 * i}, {1, 1.0 * i}});
      specimen.walls.push_back({2 * i, 2 * i + 1, 0.1 + 0.5 * random.uniform()});
      specimen.divisions.push_back(1);
    }
    Rig rig(specimen, elastic, all_instructions[seed % std::size(all_instructions)]);
    auto &position = rig.particles.position;
    for (const Element &element : rig.model.elements) {
      position[element.first] = {8 * random.uniform() - (random.below(4) == 0 ? 500 : 0), 8 * random.uniform()};
      position[element.second] = position[element.first] + Vec2{3 * random.uniform() - 1.5, 3 * random.uniform() - 1.5};
    }
    WallContact walls({2, 0, 0}, rig.kernels);
    walls.start(rig.subdomain, 1 + 2 * seed, {});
    walls.list_neighbours(rig.subdomain, 0.3);
    rig.add_beam_forces();
    std::fill(rig.particles.action.begin(), rig.particles.action.end(), Action{});
    const ContactSums sums = walls.add_forces(walls.all_patches(), rig.subdomain.beams, rig.particles, rig.step);

    std::vector<Vec2> expected(rig.particles.owned);
    double energy = 0;
    for (const auto &[first, second, thickness] : rig.model.elements)
      for (Index ball = 0; ball < rig.particles.owned; ++ball) {
        const double share = nearest_share(position[ball], position[first], position[second]);
        const Vec2 gap = position[ball] - (1 - share) * position[first] - share * position[second];
        const double penetration = rig.model.radii[ball] + thickness / 2 - norm(gap);
        if (ball == first || ball == second || penetration <= 0)
          continue;
        const Vec2 force = 2 * penetration / norm(gap) * gap;
        expected[ball] += force;
        expected[first] -= (1 - share) * force;
        expected[second] -= share * force;
        energy += penetration * penetration;
      }
    EXPECT_GT(energy, 1);
    EXPECT_NEAR(sums.spring_energy, energy, 1e-9);
    for (Index ball = 0; ball < rig.particles.owned; ++ball)
      EXPECT_LT(norm(rig.particles.action[ball].force - expected[ball]), 1e-8) << seed << " " << ball;
  }
}

TEST(Crossings, CountsAxesThatCrossAndNotCollinearOnes) {
  const Specimen specimen{{{0, 0}, {9, 3}, {0, 5}, {9, 5}}, {{0, 1, 0.1}, {2, 3, 0.1}}, {30, 7}, {9, 5}, 1, 0.3};
  const Model model(specimen, 1);
  const std::vector<Index> blocks = all_blocks(model);
  std::vector<Vec2> positions = model.positions;
  EXPECT_EQ(find_crossings(model, positions, blocks).size(), 0U);
  for (Vec2 &position : positions)
    if (position.y > 4)
      position.y = 1.23;
  EXPECT_EQ(find_crossings(model, positions, blocks).size(), 1U);
}

} // namespace
} // namespace alveole::crushing
