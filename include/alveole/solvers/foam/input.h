#pragma once

#include <alveole/homogenization/reference_loads.h>
#include <alveole/lattice/lattice_generator.h>
#include <alveole/solvers/foam/strut_design.h>

namespace alveole::foam {

struct Input {
  Section root;
  SolidInput solid{root};
  Section section = root.subsection("Foam");
  LatticeGenerators::Choice lattice = LatticeGenerators::choose(section, "Lattice", "kelvin", "The joints and struts.");
  StrutDesign::Input strut{section};
  Parameter<std::vector<double>> cells =
      section.numbers("Cells", std::vector<double>(3, 1), 3, Range::closed(1, 100), "",
                      "Copies of the cell along its three edges, over which the motion is periodic.");
  Parameter<std::vector<double>> stress = section.numbers(
      "Stress", no_default, 6, Range::any(), "stress",
      "A macroscopic stress xx, yy, zz, yz, xz, xy, whose factors of yield, collapse and buckling are wanted.");

  Parameter<std::string> linear_solver =
      section.choice("Linear solver", "automatic", {"automatic", "direct", "iterative"},
                     "For the stiffness. Automatic iterates from 10,000 joints on, where that is faster.");

  Parameter<bool> collapses =
      section.flag("Plastic collapse", true,
                   "With a Yield stress of the Solid: find collapse too, and take the yield surface from it.");
  Parameter<int> surface_points = section.integer(
      "Yield surface points", 120, Range::closed(0, 10000),
      "Stresses, besides the seven unit loads, to which the criterion is fitted: at least 24, or 0 for no fit.");

  Parameter<std::string> buckling_loads = section.text(
      "Buckling loads", "none", "Any of xx, yy, zz, hydrostatic (all compression) and yz, xz, xy; or all, or none.");
  Parameter<int> bloch_divisions = section.integer("Bloch divisions", 3, Range::closed(0, 12),
                                                   "The search for modes of any wavelength starts on a grid with so "
                                                   "many steps from 0 to ½ wave per cell. 0 leaves it out.");
  Parameter<int> elements_per_strut =
      section.integer("Elements per strut", 6, Range::closed(1, 200), "For buckling. All else is exact with one.");
};

/// The load "Stress" has no name.
inline std::vector<ReferenceLoad> with_given_stress(std::vector<ReferenceLoad> loads, const Input &input) {
  if (input.stress.has_value())
    loads.push_back({"", VoigtVector(input.stress->data())});
  return loads;
}

inline std::vector<ReferenceLoad> strength_loads(const Input &input) {
  return input.solid.yield_stress.has_value() ? with_given_stress(unit_loads(), input) : std::vector<ReferenceLoad>();
}

inline std::vector<ReferenceLoad> buckling_loads(const Input &input) {
  return with_given_stress(named_loads(input.buckling_loads), input);
}

inline Shift cell_counts(const Input &input) { return Eigen::Vector3d(input.cells->data()).cast<int>(); }

} // namespace alveole::foam
