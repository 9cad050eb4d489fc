#include <alveole/materials/failure_surface.h>

#include <fmt/core.h>

namespace alveole {
namespace {

constexpr const char *section_name = "Failure surface";

std::string name_of(int component) {
  const auto [i, j] = component_indices[component];
  return i == j ? fmt::format("X{}", i + 1) : fmt::format("S{}{}", i + 1, j + 1);
}

std::string tensile_name_of(int axis) { return fmt::format("T{}", axis + 1); }

} // namespace

FailureSurface::Input::Input(const Section &material) {
  const Section section = material.subsection(section_name);
  const auto strength = [&](const std::string &name, const std::string &description) {
    return section.number(name, no_default, Range::positive(), "stress", description);
  };
  for (int k = 0; k < 6; ++k) {
    const auto [i, j] = component_indices[k];
    const std::string meaning = i == j ? fmt::format("The compressive strength along material axis {}.", i + 1)
                                       : fmt::format("The shear strength in the plane {}-{}.", i + 1, j + 1);
    compression_and_shear.push_back(
        strength(name_of(k), meaning + (k > 0 ? ""
                                              : " The material point reports its reserve against these strengths, "
                                                "which change no stress. One that is left out sets no limit.")));
  }
  for (int k = 0; k < 3; ++k)
    tension.push_back(strength(tensile_name_of(k), fmt::format("The tensile strength; else {}.", name_of(k))));
}

FailureSurface::FailureSurface(const Input &input) {
  for (int k = 0; k < 6; ++k)
    set_strength(k, input.compression_and_shear[k].value_or(HUGE_VAL));
  for (int k = 0; k < 3; ++k)
    positive(k) = input.tension[k].value_or(negative(k));
}

double FailureSurface::tsai_wu_reserve(const Vector6 &stress) const {
  const double linear = stress.dot(positive.cwiseInverse() - negative.cwiseInverse());
  const double quadratic = stress.cwiseQuotient(positive).dot(stress.cwiseQuotient(negative));
  return 2 / (linear + std::sqrt(linear * linear + 4 * quadratic));
}

double FailureSurface::maximum_stress_reserve(const Vector6 &stress) const {
  return 1 / std::abs(stress.cwiseQuotient(positive).cwiseMax(-stress.cwiseQuotient(negative)).maxCoeff());
}

std::string FailureSurface::as_parameters() const {
  std::string lines;
  const auto add = [&](const std::string &name, double strength) {
    if (std::isfinite(strength))
      lines += fmt::format("    set {:<3} = {:.9g}\n", name, strength);
  };
  for (int k = 0; k < 6; ++k)
    add(name_of(k), negative(k));
  for (int k = 0; k < 3; ++k)
    if (positive(k) != negative(k))
      add(tensile_name_of(k), positive(k));
  return fmt::format("  subsection {}\n{}  end\n", section_name, lines);
}

} // namespace alveole
