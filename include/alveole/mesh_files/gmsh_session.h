#pragma once

#include <alveole/mesh_files/mesh_file.h>
#include <alveole/mesh_files/sandbox.h>

#include <filesystem>
#include <optional>

namespace alveole {

/// A task for Gmsh. It runs in a sandbox, because Gmsh takes many files for scripts, and trusts what it reads.
struct GmshJob {
  std::filesystem::path file;
  std::optional<std::string> content; ///< for Gmsh to read in place of the file
  std::set<int> dimensions;           ///< of the elements to return
  bool is_script = false;             ///< a .geo, which is meshed in all of its dimensions
  bool is_version_2 = false;
  SandboxLimits limits = {600};
};

struct GmshAnswer {
  SandboxResult::End end = SandboxResult::End::done;
  std::string error; ///< Gmsh's first
  MeshFile mesh;
};

GmshAnswer ask_gmsh(const GmshJob &job);

} // namespace alveole
