#pragma once

#include <alveole/core/log.h>
#include <alveole/mesh/coarse_mesh.h>
#include <alveole/mesh/files/element_names.h>

#include <map>

namespace alveole::mesh_import {

using Nodes = std::vector<std::size_t>;

/// The elements of a file that fill the body, and the others, which can only name its faces.
struct Body {
  static constexpr std::size_t none = SIZE_MAX;

  Location file;
  int dim = 2;
  MeshFile source;
  std::vector<Element> elements, others;
  std::vector<std::size_t> element_of; ///< for each of the file's, its index in `elements`, or none

  /// Checks the dimension, and drops a plane mesh's z and the elements that are listed twice.
  Body(MeshFile mesh, Location file, int dim);

  const Point &position(std::size_t node) const { return source.nodes[node].position; }

  /// As in "element 7 near (1, 2.5)".
  std::string describe(const Element &element) const;
  std::string describe_point(const Point &point) const;
};

/// Makes one node of corner nodes in the same place if `merge`, and otherwise warns of them.
void treat_coincident_nodes(Body &body, bool merge, Log &log);

/// Right-handed quadrilaterals or hexahedra for a body.
struct Cells {
  /// A face of an element, which is one face of a cell or is cut into several.
  struct ElementFace {
    std::vector<CoarseMesh::Face> faces; ///< of the first element that has it
    std::size_t element = 0;
    bool is_outer = true;
  };

  CoarseMesh mesh;                    ///< without a shape
  std::vector<Point> nodes;           ///< reference_cell::nodes of one cell after another
  std::vector<std::size_t> starts;    ///< the first cell of each element, and then their number
  std::map<Nodes, ElementFace> faces; ///< by their sorted corner nodes
};

/// Cuts every element if any is no quadrilateral or hexahedron. A tangled element is an InputError; with
/// `may_straighten`, only if it is tangled with straight edges too.
Cells cells_of(Body &body, bool may_straighten, Log &log);

/// Refuses elements that overlap their neighbours, and names the pieces that share no face.
void check_neighbours(const Body &body, Cells &cells, Log &log);

/// Warns where neighbours share corners but no whole face, and so leave a slit: at a node within a straight edge of the
/// other, and where a triangle lies on a quadrilateral.
void warn_of_slits(const Body &body, const Cells &cells, Log &log);

/// Makes boundaries and regions of the file's sets, and notes those that are neither.
void name_parts(const Body &body, Cells &cells, Log &log);

/// "a, b, c and 4 more".
std::string first_few(std::vector<std::string> items, std::size_t shown = 8);

} // namespace alveole::mesh_import
