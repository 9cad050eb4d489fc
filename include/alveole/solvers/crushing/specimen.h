#pragma once

#include <alveole/solvers/crushing/pattern.h>

namespace alveole::crushing {

struct SpecimenInput {
  Section parent;
  Section section = parent.subsection("Lattice");
  Patterns::Choice type = Patterns::choose(section, "Type", "hexagonal", "The kind of cells.");
  Parameter<double> orientation =
      section.number("Orientation", 0.0, Range::closed(-360, 360), "degrees",
                     "Turns the finished lattice anticlockwise, by a multiple of 90. The platens crush it along y.");
  Parameter<double> depth =
      section.number("Depth", 1.0, Range::closed(1e-12, 1e12), "length", "The size out of the plane.");
  Parameter<int> elements_per_wall =
      section.integer("Elements per wall", 2, Range::at_least(1),
                      "Walls of a Voronoi specimen or a file get more or fewer, in proportion to their length.");
  Parameter<double> imperfection = section.number("Imperfection", 0.0, Range::closed(0, 0.5), "",
                                                  "The largest random shift of a joint, in wall lengths.");
  Parameter<double> missing_walls = section.number("Missing walls", 0.0, Range::right_open(0, 1), "",
                                                   "The share of the walls that is taken out at random.");
  Parameter<double> thickness_gradient =
      section.number("Thickness gradient", 0.0, Range::open(-2, 2), "",
                     "g in h (1 + g (y / height - 1/2)). If positive, walls are thicker at the moving platen.");
  Parameter<int> seed = section.integer("Seed", 1, Range::non_negative(), "Of all random numbers.");
  Parameter<std::vector<double>> inclusion_rows =
      section.numbers("Inclusion rows", std::vector<double>{}, 0, Range::at_least(1), "",
                      "Rows whose cells are stiffened by spokes. Row 1 is at the bottom, before any turn.");
  Parameter<std::vector<double>> inclusion_cells =
      section.numbers("Inclusion cells", std::vector<double>{}, 0, Range::at_least(1), "",
                      "Single stiffened cells, as row, column, row, column and so on. Column 1 is at the left.");
};

/// The walls as they stand between the platens. The box of the unshifted joints has its lower left corner at 0.
struct Specimen {
  std::vector<Vec2> joints;
  std::vector<Wall> walls;
  std::vector<Index> divisions; ///< the elements of each wall
  Vec2 size;
  double depth = 0;
  double element_length = 0; ///< the nominal one

  /// Of the walls' whole lengths, so that joints count more than once.
  double relative_density() const;
};

Specimen make_specimen(const SpecimenInput &input, Log &log);

} // namespace alveole::crushing
