#pragma once

#include <alveole/mesh/reference_cell.h>

#include <cstdint>
#include <string>
#include <vector>

namespace alveole::mesh_import {

/// Some corners of an element, one bit each. They stand for the corner, edge, face or body that they span, and for
/// the node in its middle.
using Corners = unsigned int;

/// An element of first or second order. The corners come first among its nodes, in the order that Gmsh, Abaqus and VTK
/// share.
class ElementType {
public:
  /// A quadrilateral or hexahedron that the element is, or is cut into.
  struct Cell {
    std::vector<Corners> vertices;            ///< in the order of reference_cell::corners
    std::vector<std::vector<double>> weights; ///< of the element's nodes, for each of reference_cell::nodes
  };

  /// `corners` place each corner in a product of simplices, with one digit for each factor: "0 1 2" is a triangle and
  /// "00 10 11 01" a quadrilateral. `middles` list the corners of each further node, edges first.
  ElementType(const std::string &corners, const std::string &middles);

  int dimension() const { return dimension_; }
  std::size_t corner_count() const { return corners_.size(); }
  const std::vector<Corners> &nodes() const { return nodes_; }
  Corners all() const { return (1U << corners_.size()) - 1; }
  bool is_box() const { return corners_.size() == 1U << dimension_; }

  /// One cell at each corner, or for a box that need not be `cut` the element itself. The weights are exact, for the
  /// element's map is quadratic along each direction of these cells.
  const std::vector<Cell> &cells(bool cut) const { return cut ? pieces_ : whole_; }

private:
  using Place = std::array<std::array<double, 4>, 3>; ///< barycentric coordinates in each factor

  Place place_of(Corners corners) const;
  Corners span(Corners corners) const;
  std::vector<double> weights_at(const Place &place) const;
  Cell cell_between(const std::vector<Corners> &vertices) const;

  std::vector<std::string> corners_;
  std::vector<Corners> nodes_;
  int dimension_ = 0;
  std::vector<Cell> whole_, pieces_;
};

/// From "0 1 23": bits 0 and 1, and then 2 with 3.
std::vector<Corners> corner_lists(const std::string &digits);

} // namespace alveole::mesh_import
