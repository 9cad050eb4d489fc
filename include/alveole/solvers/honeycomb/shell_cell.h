#pragma once

#include <alveole/homogenization/elastic_cell.h>
#include <alveole/solvers/honeycomb/wall_mesh.h>

namespace alveole::honeycomb {

/// The core's periodic cell as a mesh of shell elements.
///
/// A junction has three global rotations. Inside a wall a node's rotations are about the wall's horizontal axis, about
/// its normal, which no element feels and which is held, and about z.
class ShellCell {
public:
  enum class Shape {
    box,      ///< 2w × 2b
    primitive ///< half of it, with the lattice vectors (w, b) and (−w, b)
  };

  ShellCell(const Core &core, const WallMesh &mesh, Shape shape);
  ShellCell(const ShellCell &) = delete;
  ShellCell &operator=(const ShellCell &) = delete;

  /// It refers to this object.
  const CellModel &model() const { return model_; }

  /// The geometric stiffness under a macroscopic stress. `solved` is this cell or a supercell of it, and the result
  /// refers to it and to this object.
  ElementMatrices geometric(const ElasticCell &solved, const VoigtVector &stress) const;

  /// The horizontal and the vertical side of an element of this cell or of a supercell.
  const std::array<ShellElement::Side, 2> &sides(std::size_t element) const { return at(element).sides; }
  double thickness(std::size_t element) const { return at(element).thickness; }

private:
  struct Element {
    std::array<ShellElement::Side, 2> sides;
    double thickness;
    ShellElement shell;
    Eigen::Vector2d direction;       ///< of the wall, in the plane
    std::array<bool, 2> at_junction; ///< its first and its last column of nodes

    /// From a node's six unknowns to the shell's five.
    Eigen::Matrix<double, 5, 6> to_local(int node) const;
    Eigen::MatrixXd stiffness() const;
  };

  /// A vertical line of nodes.
  struct Column {
    std::size_t first_node;
    Shift shift;
  };

  Column add_column(const Eigen::Vector2d &position, bool is_junction);
  void add_wall(const Column &from, const Column &to, const Wall &wall, const Partition &across);
  const Element &at(std::size_t element) const { return elements_[element % elements_.size()]; }

  Faces faces_;
  Partition along_;
  std::vector<double> levels_; ///< z of a column's nodes
  std::vector<Element> elements_;
  CellModel model_;
};

} // namespace alveole::honeycomb
