#pragma once

#include <alveole/mesh_files/mesh_file.h>

#include <filesystem>
#include <functional>

namespace alveole {

/// The number of nodes of an element type, whose name comes in capitals; 0 to skip such elements.
using AbaqusNodeCount = std::function<std::size_t(const std::string &type)>;

/// The mesh of an Abaqus or CalculiX input file, flat or as placed instances of parts. A set of an instance is named
/// "<instance>.<set>". The elements of each material, and of each of several instances, form sets too. Keywords that
/// would change the mesh and are not understood are an InputError.
MeshFile read_abaqus_file(const std::filesystem::path &file, const Location &named_at,
                          const AbaqusNodeCount &node_count);

} // namespace alveole
