#include <alveole/solvers/foam/strut_design.h>

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace alveole::foam {
namespace {

CrossSection section_of(const StrutDesign::Input &input, const SolidInput &solid) {
  CrossSection section;
  if (*input.shape != "given") {
    section = unit_section(*input.shape, *solid.poisson_ratio);
  } else {
    const auto for_strength = [&](const Parameter<double> &modulus) {
      return solid.yield_stress.has_value() ? *modulus : 0;
    };
    section = {*input.area,
               *input.second_moment,
               *input.torsion_constant,
               5.0 / 6,
               for_strength(input.section_modulus),
               for_strength(input.torsion_modulus),
               for_strength(input.plastic_modulus),
               for_strength(input.plastic_torsion_modulus)};
  }
  section.shear_coefficient = input.shear_coefficient.value_or(section.shear_coefficient);
  return section;
}

} // namespace

std::vector<std::string> StrutDesign::Input::shapes() {
  std::vector<std::string> names = section_shapes();
  names.emplace_back("given");
  return names;
}

StrutDesign::StrutDesign(const Input &input, const SolidInput &solid)
    : input_(input), young_modulus_(*solid.young_modulus), shear_modulus_(solid.shear_modulus()),
      unit_(section_of(input, solid)), profile_(*input.profile, {"s"}, input.profile.where()) {
  for (int i = 0; i <= 500; ++i)
    if (const double s = i / 1000.0; std::abs(profile(s) - profile(-s)) > 1e-9 * profile(s))
      throw input.profile.error(fmt::format("it differs between s = {} and s = {}", -s, s),
                                "A strut has no first and second end, so make it even, as with s^2 or abs(s).");
  means(1);
}

double StrutDesign::profile(double s) const {
  const double factor = profile_({s});
  if (factor < 1e-4 || factor > 1e4)
    throw input_.profile.error(fmt::format("the section is {} at s = {:.4g}: the factor is {:.4g}",
                                           factor > 0 ? "out of scale" : "not positive", s, factor),
                               "Keep it between 1e-4 and 1e4 for s from -1/2 to 1/2.");
  return factor;
}

const std::vector<TaperMeans> &StrutDesign::means(int pieces) const {
  if (const auto known = means_.find(pieces); known != means_.end())
    return known->second;
  int evaluations = 0;
  const auto counted = [&](double s) {
    if (++evaluations > 3'000'000)
      throw input_.profile.error("it varies too quickly to be integrated", "Give a smoother profile.");
    return profile(s);
  };
  std::vector<TaperMeans> all(pieces);
  for (int i = 0; i < pieces; ++i)
    if (*input_.is_averaged) {
      const TaperMeans whole = taper_means(counted, -0.5, 0.5);
      all[i] = {whole.area, whole.stretching, whole.bending, 0, whole.bending / 12};
    } else {
      all[i] = taper_means(counted, 1.0 * i / pieces - 0.5, (i + 1.0) / pieces - 0.5);
    }
  return means_[pieces] = all;
}

std::vector<double> StrutDesign::sizes(const PeriodicLattice &lattice) const {
  const bool by_density = input_.relative_density.has_value();
  const bool has_own =
      std::any_of(lattice.sizes.begin(), lattice.sizes.end(), [](auto size) { return size.has_value(); });
  const bool needs_size = *input_.shape != "given" && (!by_density || has_own);
  std::vector<double> sizes;
  double density = 0;
  for (const std::optional<double> &own : lattice.sizes) {
    if (!own && needs_size && !input_.size.has_value())
      throw input_.size.error(has_own ? "some struts have no size of their own" : "the struts have no size",
                              has_own ? "Set the Size for those." : "Set the Size or the Relative density.");
    sizes.push_back(own ? *own : needs_size ? *input_.size : 1);
    density += volume(lattice.chord(sizes.size() - 1).norm(), sizes.back());
  }
  density /= lattice.mesh.periodicity.volume();
  if (by_density)
    for (double &size : sizes)
      size *= std::sqrt(*input_.relative_density / density);
  if (const double reached = input_.relative_density.value_or(density); !(reached < 1 && reached >= 1e-7))
    throw(by_density                 ? input_.relative_density
          : *input_.shape == "given" ? input_.area
                                     : input_.size)
        .error(fmt::format("the struts give a relative density of {:.3g}", reached),
               "It must lie between 1e-7 and 1. Check that the section and the lattice have the same unit.");
  return sizes;
}

Beam StrutDesign::beam(const Eigen::Vector3d &chord, double size, int piece, int pieces) const {
  const CrossSection own = section(size);
  const double shearing =
      *input_.shears ? own.shear_coefficient * shear_modulus_ * own.area : std::numeric_limits<double>::infinity();
  return {
      chord / pieces,
      {young_modulus_ * own.area, young_modulus_ * own.second_moment, shear_modulus_ * own.torsion_constant, shearing},
      means(pieces)[piece]};
}

} // namespace alveole::foam
