#include <alveole/solvers/crushing/overlaps.h>
#include <alveole/solvers/crushing/setup.h>

#include <fmt/core.h>

namespace alveole::crushing {
namespace {

/// Before the specimen is divided, which takes long where walls are far thicker than elements are long.
double checked_relative_density(const CrushingInput &input, const Specimen &specimen) {
  const double density = specimen.relative_density();
  if (density >= 1)
    throw input.specimen.section.error(
        fmt::format("walls overlap at the start: they have {:.3g} times the specimen's area", density),
        "Lower the Wall thickness, or make the walls longer.");
  for (const Wall &wall : specimen.walls)
    if (wall.thickness > 20 * specimen.element_length)
      throw input.specimen.elements_per_wall.error("walls are over 20 times as thick as their elements are long",
                                                   "Use fewer elements.");
  return density;
}

FibreLaw fibre_law_of(const SolidInput &solid) {
  const double young = *solid.young_modulus;
  const double tangent = *solid.tangent_modulus;
  if (tangent >= young)
    throw solid.tangent_modulus.error(fmt::format("it is not below the Young modulus, {}", young),
                                      "Give the slope of the stress-strain curve after yield.");
  return {young, *solid.yield_stress, young * tangent / (young - tangent), *solid.isotropic_share};
}

ContactLaw contact_law_of(const CrushingInput &input, const Model &model, double friction) {
  const double stiffness =
      *input.stiffness_factor * *input.solid.young_modulus * model.depth * model.thinnest_wall / model.element_length;
  return {stiffness, 2 * *input.damping_ratio * std::sqrt(stiffness * model.lightest_particle()), friction};
}

/// The penalty allows for a ball that is caught between several walls. At its default it is the elements that count.
double stable_step_of(const Model &model, double wave_speed, const ContactLaw &law) {
  return std::min(model.stable_step(wave_speed), 0.6 * std::sqrt(model.lightest_particle() / law.stiffness));
}

double chosen_step(const Parameter<double> &given, double stable_step) {
  if (*given > stable_step)
    throw given.error(fmt::format("{:.4g} is above the stable step, {:.4g}", *given, stable_step),
                      "Leave it out to have it chosen, or raise the stable step with Mass scaling.");
  return *given > 0 ? *given : 0.8 * stable_step;
}

void check_platens(const PlatensInput &input, const Setup &setup) {
  const double full_density = 1 - setup.relative_density;
  if (*input.final_strain > full_density)
    throw input.final_strain.error(
        fmt::format("{} is beyond full density, which a relative density of {:.3g} reaches at a strain of {:.3g}",
                    *input.final_strain, setup.relative_density, full_density),
        "End the test before that strain.");
  if (const double wave_speed = std::sqrt(setup.fibre_law.young_modulus / setup.density); setup.speed > wave_speed)
    throw input.speed.error(fmt::format("it is above the speed of sound in the walls, {:.4g}", wave_speed),
                            "Check the units of the Speed and the Density, and the Mass scaling.");
  if (const double steps = *input.final_strain * setup.model.size.y / (setup.speed * setup.time_step); !(steps < 1e12))
    throw input.speed.error(fmt::format("the test would take {:.3g} time steps of {:.3g}", steps, setup.time_step),
                            "Check the units, raise the Speed, or use Mass scaling.");
  // A striker rests on the springs of up to two balls for each element's length.
  const double springs = 2 * (setup.model.size.x / setup.model.element_length + 1) * setup.platen_law.stiffness;
  const double lightest = 2 * springs * setup.time_step * setup.time_step;
  if (setup.drive.is_striker() && *input.striker_mass < lightest)
    throw input.striker_mass.error(fmt::format("a striker lighter than {:.3g} is not stable in this step", lightest),
                                   "Check its unit, or give a shorter Time step.");
}

} // namespace

Setup::Setup(const CrushingInput &input, const Specimen &specimen)
    : density(*input.solid.density * *input.mass_scaling), relative_density(checked_relative_density(input, specimen)),
      model(specimen, density), fibre_law(fibre_law_of(input.solid)),
      wall_law(contact_law_of(input, model, *input.friction)),
      platen_law(contact_law_of(input, model, *input.platens.friction)),
      stable_step(stable_step_of(model, std::sqrt(fibre_law.young_modulus / density), wall_law)),
      time_step(chosen_step(input.time_step, stable_step)), drive(input.platens, model.size.y, time_step),
      speed(*input.platens.speed), damping(*input.damping), side_walls(*input.platens.side_walls),
      kernels(Kernels::choose(*input.instructions)) {
  if (const std::optional<Vec2> place = find_initial_overlap(specimen, model))
    throw input.specimen.section.error(
        fmt::format("walls overlap at the start, near x = {:.5g}, y = {:.5g} from the lower left corner", place->x,
                    place->y),
        "Lower the Wall thickness or the Imperfection. In a file, walls that meet need a joint there.");
  check_platens(input.platens, *this);
  if (damping * time_step > 1)
    throw input.damping.error("this drag would stop a particle within one time step",
                              fmt::format("Stay far below {:.3g}.", 1 / time_step));
}

} // namespace alveole::crushing
