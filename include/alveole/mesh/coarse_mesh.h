#pragma once

#include <alveole/core/errors.h>
#include <alveole/mesh/reference_cell.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace alveole {

/// Quadrilaterals or hexahedra before any refinement. Every rank holds all of it.
struct CoarseMesh {
  struct Cell {
    std::array<std::uint32_t, 8> vertices{}; ///< in the order of reference_cell::corners, right-handed
    int region = 0;
    int piece = 0;
  };
  struct Face {
    std::uint32_t cell;
    int face;
  };
  struct Boundary {
    std::string name;
    std::vector<Face> faces; ///< a face may belong to several boundaries
  };

  Location origin; ///< of the input that asks for this mesh
  int dim = 2;
  std::vector<Point> vertices;
  std::vector<Cell> cells;
  std::vector<Boundary> boundaries;
  std::vector<std::string> regions{""}; ///< the first holds the cells of no named region

  /// The cells of the first so many regions, if these may overlap, as the sets of a file do. Later ones are smaller.
  std::vector<std::vector<std::uint32_t>> region_cells;

  /// The parts that share no face with each other, as in "the piece with element 7". One unnamed piece is the whole.
  std::vector<std::string> pieces{""};

  std::string hypothesis; ///< that the element types of a file suggest, or empty

  /// The true position of a point of a cell's reference cell. Refinement follows it, so curves stay curved.
  std::function<Point(std::uint32_t cell, const Point &reference)> shape;

  /// The faces that belong to one cell only.
  std::vector<Face> outer_faces() const;

  /// The positions of a face's nodes.
  std::vector<Point> nodes_of(const Face &face) const;

  /// Names those of `faces` whose nodes all pass a test.
  void name_boundary(const std::string &name, const std::vector<Face> &faces,
                     const std::function<bool(const Point &)> &on_it);

  /// Adds left, right, bottom, top, back and front, the sides of the bounding box, and all, the whole boundary, where
  /// the names are free and there are such faces.
  void name_sides();

  /// Gives these regions all of their cells. Where they overlap each other, the smaller one wins.
  void prefer_regions(std::vector<std::size_t> indices);

  /// The lowest and the highest corner.
  std::array<Point, 2> bounding_box() const;
  double diameter() const;

  /// The index of a user's label. An unknown one is an InputError that lists the known ones.
  std::size_t boundary_index(const std::string &label, const Location &where) const;
  std::size_t region_index(const std::string &label, const Location &where) const;

  /// The size, bounding box, boundaries and regions, for the log.
  std::string description() const;
};

} // namespace alveole
