#pragma once

#include <alveole/core/log.h>
#include <alveole/materials/solid.h>
#include <alveole/structural/shell.h>

namespace alveole::honeycomb {

enum class Faces { skins, hinged, tall };

struct OrthotropicWallInput {
  Section honeycomb;
  Section section = honeycomb.subsection("Orthotropic wall");
  Parameter<double> e1 = modulus("E1", "Young's modulus along the wall, in the plane of the core.");
  Parameter<double> e2 = modulus("E2", "Young's modulus along the height.");
  Parameter<double> nu12 = section.number("Nu12", no_default, Range::any(), "", "−ε2/ε1 under stress along 1.");
  Parameter<double> g12 = modulus("G12", "The shear modulus in the plane of the wall.");
  Parameter<double> g13 = modulus("G13", "The shear modulus through the wall's thickness, along 1; else G12.");
  Parameter<double> g23 = modulus("G23", "The same along 2; else G12.");

  Parameter<double> modulus(const std::string &name, const std::string &description) const {
    return section.number(name, no_default, Range::positive(), "stress", description);
  }
};

struct ResinInput {
  Section honeycomb;
  Section section = honeycomb.subsection("Resin");
  Parameter<double> thickness =
      section.number("Thickness", no_default, Range::non_negative(), "length",
                     "Of the coat on each side of every wall. Without it or a 'Core density' there is no coat.");
  Parameter<double> young_modulus = section.number("Young modulus", no_default, Range::positive(), "stress",
                                                   "Without it the coat is more of the wall's own material.");
  Parameter<double> poisson_ratio =
      section.number("Poisson ratio", 0.35, Range::left_open(-1, 0.5), "", "It counts with that modulus only.");
  Parameter<double> density = section.number("Density", no_default, Range::positive(), "density", "Else the solid's.");
};

struct CoreInput {
  SolidInput solid;
  Section section;
  Parameter<double> single_length = length("Single wall length", "a, between junctions.");
  Parameter<double> double_length =
      length("Double wall length", "l. Double walls lie along y, the ribbon. Without it l equals a.");
  Parameter<double> cell_size =
      length("Cell size", "In place of both lengths: across the flats of the regular hexagon, so a = l = size/√3.");
  Parameter<double> angle =
      section.number("Wall angle", 30.0, Range::open(-90, 90), "degrees",
                     "From x to a single wall: 30 is hexagonal, 0 over-expanded, and below 0 re-entrant.");
  Parameter<double> thickness = length("Wall thickness", "t of a single wall, without resin. A double wall has 2t.");
  Parameter<double> core_density =
      section.number("Core density", no_default, Range::positive(), "density",
                     "With Solid/Density it gives the wall thickness, or if that is given, the resin's thickness.");
  Parameter<double> height = length("Height", "Of the core; for a tall one, the period of its buckling modes.");
  Parameter<Faces> faces =
      section.choice<Faces>("Faces", {{"skins", Faces::skins}, {"hinged", Faces::hinged}, {"tall", Faces::tall}},
                            "The walls are clamped to skins, or hinged to them, or go on without end along z.");
  Parameter<bool> is_orthotropic =
      section.choice<bool>("Wall material", {{"isotropic", false}, {"orthotropic", true}},
                           "The moduli of the section 'Solid', or those of the subsection 'Orthotropic wall'.");
  Parameter<double> measured_xz =
      section.number("Measured G_xz", no_default, Range::positive(), "stress",
                     "A datasheet's shear modulus in the W direction. All moduli of the walls are scaled to give it.");
  Parameter<double> measured_yz =
      section.number("Measured G_yz", no_default, Range::positive(), "stress", "Or that in the L direction.");
  OrthotropicWallInput orthotropic{is_orthotropic.value_or(false) ? section : section.unused()};
  ResinInput resin{section};

  Parameter<double> length(const std::string &name, const std::string &description) const {
    return section.number(name, no_default, Range::positive(), "length", description);
  }
};

struct Wall {
  double length = 0;
  ShellSection section; ///< its axis 1 is horizontal, and its axis 2 is z
};

/// The shape and the walls of a honeycomb. Its box is 2w × 2b, with two double walls and four single ones.
struct Core {
  /// Refuses walls that cross, and a density that no thickness gives.
  Core(const CoreInput &input, Log &log);

  double w() const { return single.length * std::cos(angle); }
  double b() const { return doubled.length + single.length * std::sin(angle); }

  /// The mean over the core's plane of what each length of a single and of a double wall has.
  double per_area(double of_single, double of_double) const {
    return (single.length * of_single + doubled.length * of_double / 2) / (w() * b());
  }
  double relative_density() const { return per_area(single.section.thickness, doubled.section.thickness); }

  void scale_moduli(double factor);

  /// One shear modulus of the core that the walls' moduli are still to be scaled to.
  struct Measurement {
    int component;
    double modulus;
  };

  Wall single;
  Wall doubled;
  double angle; ///< radians
  double height;
  Faces faces;
  double wall_thickness = 0;
  double resin_thickness = 0;
  double wall_modulus = 0; ///< along the height
  std::optional<double> density;
  std::optional<Measurement> measurement;
};

} // namespace alveole::honeycomb
