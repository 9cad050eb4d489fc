#pragma once

#include <alveole/core/log.h>
#include <alveole/mesh/coarse_mesh.h>

#include <filesystem>

namespace alveole {

struct MeshImport {
  std::filesystem::path file;
  Location named_at;
  int dim = 2;
  bool merge_nodes = false;
  double meshing_seconds = 120;
};

/// Reads, converts and checks a user's mesh, choosing the reader by the file's content. The bytes are for all ranks to
/// unpack.
std::string import_mesh(const MeshImport &request, Log &log);

CoarseMesh unpack_mesh(const std::string &bytes);

} // namespace alveole
