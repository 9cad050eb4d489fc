#pragma once

#include <alveole/solvers/crushing/kernels.h>
#include <alveole/solvers/crushing/specimen.h>

namespace alveole::crushing {

/// The particles and elements of the whole specimen at the start, which every rank holds.
///
/// Eight elements in a row lie close together and form a block. A particle belongs to the first block that has it for
/// an end, and those of a block are in a row too. Ranks own whole blocks.
struct Model {
  Model(const Specimen &specimen, double density);

  std::vector<Vec2> positions;
  std::vector<double> masses, inertias, radii;
  std::vector<Element> elements;
  std::vector<Index> wall_of;        ///< each element
  std::vector<Index> first_particle; ///< of each block, and then the number of particles

  /// For each block, the balls that never touch some of its elements: the ends, and those that start in reach.
  std::vector<std::vector<Pairing>> exclusions;

  Vec2 size;
  double depth;
  double element_length; ///< the nominal one
  double thinnest_wall = Box::far;
  double thickest_wall = 0;

  Index blocks() const { return static_cast<Index>(first_particle.size()) - 1; }
  Index elements_in(Index block) const { return std::min(lanes, static_cast<Index>(elements.size()) - block * lanes); }
  Index block_of_particle(Index particle) const;
  Vec2 centre_of(Index block) const;

  /// Where nearly all particles stay.
  Box arena() const { return Box{{}, size}.widened(size.x / 2); }

  /// The box around the balls at the start.
  Box outline() const;

  double lightest_particle() const { return *std::min_element(masses.begin(), masses.end()); }

  /// From the axis of an element to a point, at the start.
  double distance(Index element, Vec2 point) const;

  /// Central differences are stable below this step. An element's highest mode turns both of its ends alike.
  double stable_step(double wave_speed) const;

private:
  void divide_walls(const Specimen &specimen);
  void number_by_place();
  void lump_masses(double density);
  void find_exclusions();
};

} // namespace alveole::crushing
