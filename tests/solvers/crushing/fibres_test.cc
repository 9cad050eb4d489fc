#include "all_instructions.h"

#include <alveole/solvers/crushing/random.h>

#include <gtest/gtest.h>

namespace alveole::crushing {
namespace {

constexpr double length = 4;
constexpr double depth = 1.5;

/// The element as a textbook has it: each fibre has a plastic strain, and its stress follows from the total strain.
class TextbookElement {
public:
  TextbookElement(const FibreLaw &law, double thickness) : law_(law), thickness_(thickness) {}

  void deform_to(double stretch, double first_turn, double second_turn) {
    const double inner = std::sqrt(1.0 / 3 - 2 * std::sqrt(7.0) / 21);
    const double outer = std::sqrt(1.0 / 3 + 2 * std::sqrt(7.0) / 21);
    const double inner_weight = (14 + std::sqrt(7.0)) / 30;
    const double outer_weight = (14 - std::sqrt(7.0)) / 30;
    axial_force = first_moment = second_moment = largest_stress = surface_strain = 0;
    Fibre *fibre = fibres_.data();
    for (const double s : {0.5 - std::sqrt(3.0) / 6, 0.5 + std::sqrt(3.0) / 6})
      for (const auto &[level, weight] : {std::pair{1.0, 1.0 / 15}, {outer, outer_weight}, {inner, inner_weight}})
        for (const double y : {-level * thickness_ / 2, level * thickness_ / 2}) {
          const double strain = (stretch + ((4 - 6 * s) * first_turn + (2 - 6 * s) * second_turn) * y) / length;
          const double stress = stress_at(strain, *fibre);
          const double force = stress * depth * thickness_ * weight / 4;
          axial_force += force;
          first_moment += force * (4 - 6 * s) * y;
          second_moment += force * (2 - 6 * s) * y;
          largest_stress = std::max(largest_stress, std::abs(stress));
          surface_strain = std::max(surface_strain, level == 1 ? fibre->accumulated_strain : 0);
          ++fibre;
        }
  }

  double axial_force = 0, first_moment = 0, second_moment = 0;
  double largest_stress = 0, surface_strain = 0;

private:
  struct Fibre {
    double plastic_strain = 0, accumulated_strain = 0;
  };

  double stress_at(double strain, Fibre &fibre) const {
    const double isotropic = law_.isotropic_share * law_.plastic_modulus;
    const double reduced = law_.young_modulus * (strain - fibre.plastic_strain) -
                           (law_.plastic_modulus - isotropic) * fibre.plastic_strain;
    const double excess = std::abs(reduced) - law_.yield_stress - isotropic * fibre.accumulated_strain;
    if (excess > 0) {
      const double flow = excess / (law_.young_modulus + law_.plastic_modulus);
      fibre.plastic_strain += std::copysign(flow, reduced);
      fibre.accumulated_strain += flow;
    }
    return law_.young_modulus * (strain - fibre.plastic_strain);
  }

  FibreLaw law_;
  double thickness_;
  std::array<Fibre, 12> fibres_;
};

/// Loose elements along x swing in and out of yield, each with its own amplitudes and periods. They are more than a
/// batch, and do not fill their last block.
void compare_with_the_textbook(const FibreLaw &law, Instructions instructions, int seed) {
  constexpr Index count = 75;
  Random random(seed, Random::Purpose::nuclei);
  struct Swing {
    double amplitude, frequency;
    double at(int step) const { return amplitude * std::sin(frequency * step); }
  };
  const auto swing = [&](double at_yield) {
    return Swing{at_yield * std::pow(10, 2 * random.uniform() - 1.5), std::pow(10, -1 - 1.5 * random.uniform())};
  };
  Particles particles;
  particles.resize(2 * count);
  std::vector<Element> elements;
  std::vector<TextbookElement> expected;
  std::vector<std::array<Swing, 3>> swings;
  for (Index e = 0; e < count; ++e) {
    const double thickness = 0.5 + random.uniform();
    const double stretch = length * law.yield_stress / law.young_modulus;
    elements.push_back({2 * e, 2 * e + 1, thickness});
    particles.position[elements[e].second] = {length, 0};
    expected.emplace_back(law, thickness);
    swings.push_back({swing(stretch), swing(stretch / thickness), swing(stretch / thickness)});
  }
  Beams beams(law, elements, particles.position.data(), depth);
  const Kernels kernels = Kernels::choose(instructions);

  double error = 0;
  int skipped = 0;
  constexpr int steps = 1000;
  for (int step = 1; step <= steps; ++step) {
    for (Index e = 0; e < count; ++e) {
      const auto &[stretch, first, second] = swings[e];
      particles.position[elements[e].second].x = length + stretch.at(step);
      particles.spin[elements[e].first] = first.at(step) - first.at(step - 1);
      particles.spin[elements[e].second] = second.at(step) - second.at(step - 1);
      expected[e].deform_to(stretch.at(step), first.at(step), second.at(step));
    }
    std::fill(particles.action.begin(), particles.action.end(), Action{});
    kernels.add_beam_forces(beams, {0, static_cast<Index>(beams.blocks.size())}, particles, 1);
    if (step % 300 == 0)
      beams.clear_backlogs();
    for (Index e = 0; e < count; ++e) {
      const Action &first = particles.action[elements[e].first];
      const Action &second = particles.action[elements[e].second];
      for (const double difference :
           {first.force.x - expected[e].axial_force, first.moment() + expected[e].first_moment,
            second.moment() + expected[e].second_moment, beams.stress(e) - expected[e].largest_stress,
            law.young_modulus * (beams.plastic_strain(e) - expected[e].surface_strain)})
        error += std::abs(difference);
      skipped += beams.blocks[e / lanes].backlog.axial[e % lanes] != 0 ? 1 : 0;
    }
  }
  EXPECT_LT(error / steps / count, 1e-11 * law.yield_stress) << kernels.name << ", seed " << seed;
  const auto has_yielded = [](const TextbookElement &element) { return element.surface_strain > 0; };
  EXPECT_GT(std::count_if(expected.begin(), expected.end(), has_yielded), count / 2);
  if (instructions == Instructions::plain)
    EXPECT_EQ(skipped, 0);
  else
    EXPECT_GT(skipped, steps * count / 4) << "too few steps take the short way to test it";
}

TEST(Fibres, FollowTheTextbookWhetherElasticStepsAreSkippedOrNot) {
  int seed = 0;
  for (const FibreLaw &law : {FibreLaw{700, 3, 0, 1}, {700, 3, 20, 1}, {700, 3, 100, 0.4}, {700, 3, 50, 0}})
    for (const Instructions instructions : all_instructions)
      compare_with_the_textbook(law, instructions, ++seed);
}

} // namespace
} // namespace alveole::crushing
