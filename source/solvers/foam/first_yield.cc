#include <alveole/solvers/foam/strength.h>

#include <algorithm>

namespace alveole::foam {

FirstYield::FirstYield(const Frame &frame, const ElasticCell &cell, double yield_stress) {
  for (std::size_t strut = 0; strut < frame.struts(); ++strut) {
    const CrossSection section = frame.section(strut);
    Beam::Forces limits = Beam::Forces::Constant(section.section_modulus);
    limits.head<2>() << section.area, section.torsion_modulus / std::sqrt(3.0);
    usage_.emplace_back((yield_stress * limits).cwiseInverse().asDiagonal() * frame.forces(cell, strut));
  }
  // Where the section is constant, the stress peaks at an end of that stretch.
  constexpr int steps = 1000;
  const auto profile = [&](int i) { return frame.design().profile(1.0 * i / steps - 0.5); };
  for (int i = 0; i <= steps; ++i)
    if (i == 0 || i == steps || profile(i) != profile(i - 1) || profile(i) != profile(i + 1))
      stations_.push_back({1.0 * i / steps - 0.5, profile(i)});
}

double FirstYield::factor(const VoigtVector &stress) const {
  double worst = 0; // the square of von Mises' stress over the yield stress
  for (const VoigtMatrix &usage : usage_) {
    const Beam::Forces forces = usage * stress;
    for (const auto &[xi, area] : stations_) {
      const double modulus = area * std::sqrt(area);
      const double normal =
          std::abs(forces[0]) / area + (forces.segment<2>(2) + xi * forces.tail<2>()).norm() / modulus;
      const double shear = forces[1] / modulus;
      worst = std::max(worst, normal * normal + shear * shear);
    }
  }
  return 1 / std::sqrt(worst);
}

} // namespace alveole::foam
