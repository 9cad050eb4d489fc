#pragma once

#include <alveole/mesh_files/mesh_file.h>

#include <filesystem>

namespace alveole {

/// An unstructured grid in VTK's legacy format, text or binary. An element's type is "VTK <number>", its label counts
/// from 0, and the cells with value 3 in an array "material" form the set "material_3".
MeshFile read_vtk_file(const std::filesystem::path &file, const Location &named_at);

/// The same from VTK's XML format: as text, in base64 or appended, and with or without zlib.
MeshFile read_vtu_file(const std::filesystem::path &file, const Location &named_at);

} // namespace alveole
