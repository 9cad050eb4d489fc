#pragma once

#include <alveole/core/expression.h>
#include <alveole/core/section.h>
#include <alveole/materials/tensors.h>

#include <array>
#include <optional>

namespace alveole::material_point {

/// For each of the six components, whether its strain or its stress is given.
using StrainDriven = std::array<bool, 6>;

/// What the user drives, over t from 0 to 1.
class Loading {
public:
  struct Input {
    Section section;
    Parameter<std::string> strains = section.text(
        "Strains", "",
        "Driven strains as expressions of t, such as 'xx: 0.01*t; xy: 0.002*sin(2*pi*t)'. Shear strains are tensor "
        "components, half the engineering ones.");
    Parameter<std::string> stresses =
        section.text("Stresses", "", "Driven stresses, written alike. A component in neither list has no stress.");
    Parameter<int> steps =
        section.integer("Steps", 200, Range::closed(1, 500000), "Equal steps in t, each a row of history.csv.");
    Parameter<double> duration =
        section.number("Duration", 1.0, Range::positive(), "time",
                       "The time in which t goes from 0 to 1. Only rate-dependent laws feel it.");
  };

  explicit Loading(const Input &input);

  const StrainDriven &strain_driven() const { return strain_driven_; }

  /// The driven strain or stress of each component, in Mandel's notation.
  Vector6 at(double t) const;

  int steps() const { return steps_; }
  double duration() const { return duration_; }

  /// The components whose driven value changes, or else those that are loaded at all: strains first, as written.
  const std::vector<int> &loaded() const { return loaded_; }

private:
  void read(const Parameter<std::string> &list, bool is_strain);
  void keep_loaded(const Section &section);

  int steps_;
  double duration_;
  StrainDriven strain_driven_{};
  std::array<std::optional<Expression>, 6> expressions_;
  std::vector<int> loaded_;
};

} // namespace alveole::material_point
