#pragma once

#include <alveole/core/expression.h>
#include <alveole/lattice/periodic_lattice.h>
#include <alveole/materials/solid.h>
#include <alveole/structural/beam.h>
#include <alveole/structural/cross_section.h>

#include <map>

namespace alveole::foam {

/// What all struts have in common: the solid, the shape of the section, its change along the strut and the beam theory.
class StrutDesign {
public:
  struct Input {
    Section foam;
    Section section = foam.subsection("Strut");
    Parameter<std::string> shape = section.choice("Section", "circle", shapes(), "The shape of the cross-section.");
    Parameter<double> size =
        section.number("Size", no_default, Range::positive(), "length",
                       "The radius or the side, where the Area profile is 1. A given section ignores it.");
    Parameter<double> relative_density =
        section.number("Relative density", no_default, Range::open(0, 1), "",
                       "In place of the Size. Struts that have their own sizes keep their proportions.");
    Parameter<std::string> profile = section.text(
        "Area profile", "1", "A factor on the area, even in s, which runs from -1/2 to 1/2 along a strut.");
    Parameter<bool> is_averaged = section.choice<bool>(
        "Taper", {{"exact", false}, {"averaged", true}},
        "Averaged takes a uniform strut with the harmonic means of A, I and J, which is far too soft in bending.");
    Parameter<bool> shears = section.choice<bool>("Theory", {{"timoshenko", true}, {"euler bernoulli", false}},
                                                  "With or without shear deformation.");
    Parameter<double> shear_coefficient =
        section.number("Shear coefficient", no_default, Range::positive(), "",
                       "κ. Without it, Cowper's value for the shape, or 5/6 for a given section.");

    Section given = section.subsection("Given");
    Parameter<double> area = property("Area", "area", "A.");
    Parameter<double> second_moment = property("Second moment", "", "I, about any axis across the strut.");
    Parameter<double> torsion_constant = property("Torsion constant", "", "J. Only a circle has J = 2I.");
    Parameter<double> section_modulus =
        property("Section modulus", "volume", "For the strength: the bending moment over the largest stress.");
    Parameter<double> torsion_modulus =
        property("Torsion modulus", "volume", "The torque over the largest shear stress.");
    Parameter<double> plastic_modulus =
        property("Plastic modulus", "volume", "The plastic moment over the yield stress.");
    Parameter<double> plastic_torsion_modulus =
        property("Plastic torsion modulus", "volume", "The plastic torque over the yield stress in shear.");

    static std::vector<std::string> shapes();
    Parameter<double> property(const std::string &name, const std::string &unit, const std::string &description) const {
      return given.number(name, no_default, Range::positive(), unit, description);
    }
  };

  StrutDesign(const Input &input, const SolidInput &solid);

  /// Of each strut. A lattice that they would fill is an InputError.
  std::vector<double> sizes(const PeriodicLattice &lattice) const;

  /// Where the profile is 1.
  CrossSection section(double size) const { return unit_.scaled(size); }

  /// Of a whole strut.
  double volume(double length, double size) const { return length * section(size).area * means(1)[0].area; }

  /// One of `pieces` equal pieces of a strut.
  Beam beam(const Eigen::Vector3d &chord, double size, int piece = 0, int pieces = 1) const;

  /// The factor on the area at s.
  double profile(double s) const;

private:
  const std::vector<TaperMeans> &means(int pieces) const;

  Input input_;
  double young_modulus_, shear_modulus_;
  CrossSection unit_;
  Expression profile_;
  mutable std::map<int, std::vector<TaperMeans>> means_; ///< by the number of pieces
};

} // namespace alveole::foam
