#pragma once

#include <alveole/mesh/files/element_type.h>
#include <alveole/mesh_files/mesh_file.h>

namespace alveole::mesh_import {

/// An element whose type is known, with its nodes in that type's order.
struct Element {
  const ElementType *type = nullptr;
  std::vector<std::size_t> nodes;
  std::size_t source = 0; ///< its index in the file

  /// The sorted nodes at some of its corners.
  std::vector<std::size_t> nodes_at(Corners corners) const;
};

/// Of element `index`, whichever program named it. A quadrilateral collapsed to a triangle, or a hexahedron to a wedge,
/// becomes one. A type that cannot be used is an InputError.
Element element_of(const MeshFile &file, std::size_t index);

/// Of Abaqus's solids, shells and trusses; 0 for the other types.
std::size_t abaqus_node_count(const std::string &type);

/// "plane stress", "plane strain", "axial symmetry", or empty.
std::string hypothesis_of(const std::string &type);

/// The sorted corner nodes of Abaqus's face S<number> of an element of the file. Empty if it has no such face.
std::vector<std::size_t> abaqus_face(const MeshFile::Element &element, int number);

} // namespace alveole::mesh_import
