#pragma once

#include <alveole/mesh_files/mesh_file.h>

#include <filesystem>
#include <string_view>

namespace alveole {

/// Whether these bytes start as a Gmsh mesh does.
bool is_gmsh_mesh(std::string_view content);

/// The elements of the given dimensions in an MSH file of version 2 or 4, text or binary, read by Gmsh itself.
/// Any other content is an InputError.
MeshFile read_gmsh_file(const std::filesystem::path &file, const Location &named_at, const std::set<int> &dimensions);

/// The mesh of a .geo script, of second order unless the script says otherwise. A script that runs a program, writes or
/// deletes a file, or takes over so many `seconds` is stopped, and is an InputError.
MeshFile mesh_gmsh_script(const std::filesystem::path &file, const Location &named_at, double seconds);

} // namespace alveole
