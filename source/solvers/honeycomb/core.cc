#include <alveole/solvers/honeycomb/core.h>

#include <fmt/core.h>

namespace alveole::honeycomb {
namespace {

constexpr double most_slender = 1e4; // length over thickness; bending then drowns in the rounding of stretching
constexpr double least_slender = 5;  // below it the overlap at the junctions matters

void read_lengths(const CoreInput &input, Core &core) {
  if (input.cell_size.has_value()) {
    if (input.single_length.has_value() || input.double_length.has_value())
      throw input.cell_size.error("the wall lengths are given too", "Give either the cell size or the wall lengths.");
    core.single.length = core.doubled.length = *input.cell_size / std::sqrt(3);
  } else if (input.single_length.has_value()) {
    core.single.length = *input.single_length;
    core.doubled.length = input.double_length.value_or(core.single.length);
  } else {
    throw input.section.error("the walls have no length", "Set 'Single wall length', or a datasheet's 'Cell size'.");
  }
  if (const double gap = 2 * core.b() - core.doubled.length; !(gap > 1e-6 * core.doubled.length))
    throw input.angle.error(fmt::format("the walls cross: l + 2a sin θ is {:.4g}, so the single walls of this "
                                        "re-entrant cell reach each other",
                                        gap),
                            fmt::format("Keep the angle above {:.4g} degrees, or lengthen the double walls.",
                                        -std::asin(core.doubled.length / (2 * core.single.length)) * 180 / M_PI));
}

/// The core's density is `paper` t + `coat` r, for the wall thickness t and the resin thickness r.
void read_thicknesses(const CoreInput &input, Core &core) {
  if (!input.thickness.has_value() && !input.core_density.has_value())
    throw input.section.error("the walls have no thickness", "Set 'Wall thickness', or a datasheet's 'Core density'.");
  core.wall_thickness = input.thickness.value_or(0);
  core.resin_thickness = input.resin.thickness.value_or(0);
  if (!input.core_density.has_value() && !input.solid.density.has_value())
    return;
  const double paper = *input.solid.density * core.per_area(1, 2);
  const double coat = input.resin.density.value_or(*input.solid.density) * core.per_area(2, 2);
  const double given = paper * core.wall_thickness + coat * core.resin_thickness;
  core.density = input.core_density.value_or(given);
  if (!input.core_density.has_value())
    return;

  const bool finds_resin = input.thickness.has_value();
  if (finds_resin && input.resin.thickness.has_value())
    throw input.core_density.error("the thicknesses of the wall and of the resin are given too",
                                   "Leave out one of the three.");
  if (*core.density < given * (1 - 1e-9) || (!finds_resin && *core.density <= given))
    throw input.core_density.error(
        fmt::format("no {} thickness gives this density: the {} alone has {:.6g}", finds_resin ? "resin" : "wall",
                    finds_resin ? "bare core" : "resin", given),
        fmt::format("Check its units against Solid/Density, or make the {} thinner.", finds_resin ? "walls" : "coat"));
  (finds_resin ? core.resin_thickness : core.wall_thickness) =
      std::max(*core.density - given, 0.0) / (finds_resin ? coat : paper);
}

Ply read_wall_ply(const CoreInput &input, Core &core) {
  if (!*input.is_orthotropic) {
    const bool is_found = core.measurement && !input.resin.young_modulus.has_value();
    core.wall_modulus = is_found ? input.solid.young_modulus.value_or(1) : *input.solid.young_modulus;
    return Ply::isotropic(core.wall_modulus, *input.solid.poisson_ratio);
  }
  const OrthotropicWallInput &wall = input.orthotropic;
  core.wall_modulus = *wall.e2;
  if (*wall.nu12 * *wall.nu12 >= *wall.e1 / *wall.e2)
    throw wall.nu12.error("the moduli are not positive definite", "Nu12² must be below E1/E2.");
  return Ply::orthotropic(*wall.e1, *wall.e2, *wall.nu12, *wall.g12, wall.g13.value_or(*wall.g12),
                          wall.g23.value_or(*wall.g12));
}

void check_proportions(const CoreInput &input, const Core &core, Log &log) {
  const double single = core.single.section.thickness;
  const double doubled = core.doubled.section.thickness;
  const auto refuse = [&](const std::string &cause) {
    if (input.core_density.has_value())
      return input.core_density.error(fmt::format("no wall thickness gives this density: at {:.4g} {}", single, cause),
                                      "Check that it has the units of Solid/Density; 48 kg/m³ are 48e-12 t/mm³.");
    return input.thickness.error(fmt::format("at a thickness of {:.4g} {}", single, cause),
                                 "Check it against the wall lengths, the angle and the height.");
  };
  if (core.relative_density() >= 1 || std::min(core.w(), 2 * core.b() - core.doubled.length) <= single)
    throw refuse("the walls overlap and fill the cell");
  if (std::min({core.single.length, core.doubled.length, core.height}) <= single)
    throw refuse("a wall has no length or height to speak of, being thicker than that");
  if (std::max(core.single.length / single, core.doubled.length / doubled) > most_slender)
    throw refuse(fmt::format("a wall is over {} times as long as thick, which is too thin to compute", most_slender));
  if (std::min(core.single.length / single, core.doubled.length / doubled) < least_slender)
    log.warning(fmt::format("A wall is less than {} times as long as thick. Shells on the midlines ignore the overlap "
                            "at the junctions, so the density is too high and the bending stiffness too low.",
                            least_slender));
}

} // namespace

Core::Core(const CoreInput &input, Log &log)
    : angle(*input.angle * M_PI / 180), height(*input.height), faces(*input.faces) {
  if (input.measured_xz.has_value() && input.measured_yz.has_value())
    throw input.measured_yz.error("one factor on the walls' moduli cannot match two shear moduli",
                                  "Give one of 'Measured G_xz' and 'Measured G_yz', and compare the other.");
  if (input.measured_xz.has_value())
    measurement = Measurement{4, *input.measured_xz};
  if (input.measured_yz.has_value())
    measurement = Measurement{3, *input.measured_yz};

  read_lengths(input, *this);
  read_thicknesses(input, *this);
  const Ply paper = read_wall_ply(input, *this);
  const Ply resin = input.resin.young_modulus.has_value()
                        ? Ply::isotropic(*input.resin.young_modulus, *input.resin.poisson_ratio)
                        : paper;
  single.section.add(paper, wall_thickness).add(resin, 2 * resin_thickness);
  doubled.section.add(paper, 2 * wall_thickness).add(resin, 2 * resin_thickness);
  check_proportions(input, *this, log);
}

void Core::scale_moduli(double factor) {
  wall_modulus *= factor;
  for (ShellSection *section : {&single.section, &doubled.section}) {
    section->membrane *= factor;
    section->bending *= factor;
    section->shear *= factor;
  }
}

} // namespace alveole::honeycomb
