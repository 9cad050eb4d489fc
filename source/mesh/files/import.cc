#include <alveole/core/bytes.h>
#include <alveole/core/files.h>
#include <alveole/core/text.h>
#include <alveole/mesh/files/body.h>
#include <alveole/mesh/files/import.h>
#include <alveole/mesh_files/abaqus_file.h>
#include <alveole/mesh_files/gmsh_file.h>
#include <alveole/mesh_files/vtk_file.h>

#include <fmt/core.h>

#include <algorithm>
#include <memory>

namespace alveole {
namespace {

using namespace mesh_import;

enum class Format { script, gmsh, abaqus, vtk, vtu };

Format format_of(const MeshImport &request) {
  std::string start = read_file(request.file, request.named_at).substr(0, 4096);
  // In any encoding, the first words of these formats are ASCII, between blanks of any kind.
  start.erase(std::remove_if(start.begin(), start.end(), [](unsigned char c) { return c <= ' ' || c > '~'; }),
              start.end());
  start = text::fold(start);
  for (const auto &[first_word, format] : {std::pair("$meshformat", Format::gmsh), std::pair("#vtk", Format::vtk),
                                           std::pair("<", Format::vtu), std::pair("*", Format::abaqus)})
    if (start.rfind(first_word, 0) == 0)
      return format;
  const std::string extension = text::fold(request.file.extension().string());
  if (extension == ".geo" || extension == ".geo_unrolled")
    return Format::script;
  if (extension == ".inp" && start.find('*') != std::string::npos)
    return Format::abaqus;
  throw InputError({request.file.string(), 1},
                   start.empty() ? "the file is empty" : "this is no mesh of a known format",
                   "Use Gmsh (.geo, or .msh of version 2 or 4), Abaqus (.inp) or VTK (.vtk, .vtu).");
}

MeshFile read(const MeshImport &request, Format format) {
  if (format == Format::script)
    return mesh_gmsh_script(request.file, request.named_at, request.meshing_seconds);
  if (format == Format::gmsh)
    return read_gmsh_file(request.file, request.named_at, {0, 1, 2, 3});
  if (format == Format::abaqus)
    return read_abaqus_file(request.file, request.named_at, abaqus_node_count);
  return (format == Format::vtk ? read_vtk_file : read_vtu_file)(request.file, request.named_at);
}

void note_what_is_skipped(const Body &body, Log &log) {
  static const std::set<std::string> used = {"node",    "element",  "nset",         "elset",
                                             "surface", "assembly", "end assembly", "heading"};
  std::vector<std::string> skipped;
  for (const std::string &type : body.source.skipped_types)
    skipped.push_back("elements of type " + type);
  for (const std::string &keyword : body.source.keywords)
    if (used.count(keyword) == 0)
      skipped.push_back("*" + keyword);
  if (!skipped.empty())
    log.note(fmt::format("Only the mesh and its sets are read from {}. Skipped: {}.",
                         std::filesystem::path(body.file.source).filename().string(), first_few(skipped, 30)));
}

std::string suggested_hypothesis(const Body &body) {
  std::set<std::string> all;
  for (const Element &element : body.elements)
    all.insert(hypothesis_of(body.source.elements[element.source].type));
  all.erase("");
  return text::join({all.begin(), all.end()}, " and ");
}

} // namespace

std::string import_mesh(const MeshImport &request, Log &log) {
  const Format format = format_of(request);
  Body body(read(request, format), {request.file.string()}, request.dim);
  note_what_is_skipped(body, log);
  treat_coincident_nodes(body, request.merge_nodes, log);
  Cells cells = cells_of(body, format == Format::script, log);
  check_neighbours(body, cells, log);
  warn_of_slits(body, cells, log);
  name_parts(body, cells, log);

  const CoarseMesh &mesh = cells.mesh;
  ByteWriter bytes;
  bytes << mesh.dim << mesh.vertices << mesh.cells << mesh.regions << mesh.region_cells << mesh.pieces
        << suggested_hypothesis(body) << cells.nodes;
  for (const CoarseMesh::Boundary &boundary : mesh.boundaries)
    bytes << boundary.name << boundary.faces;
  return bytes.bytes();
}

CoarseMesh unpack_mesh(const std::string &bytes) {
  CoarseMesh mesh;
  const auto nodes = std::make_shared<std::vector<Point>>();
  ByteReader reader(bytes);
  reader >> mesh.dim >> mesh.vertices >> mesh.cells >> mesh.regions >> mesh.region_cells >> mesh.pieces >>
      mesh.hypothesis >> *nodes;
  while (!reader.at_end()) {
    CoarseMesh::Boundary &boundary = mesh.boundaries.emplace_back();
    reader >> boundary.name >> boundary.faces;
  }
  mesh.shape = [nodes, dim = mesh.dim](std::uint32_t cell, const Point &reference) {
    const std::vector<double> weights = reference_cell::lagrange(reference_cell::nodes, dim, reference);
    Point position{};
    for (std::size_t n = 0; n < weights.size(); ++n)
      for (int axis = 0; axis < dim; ++axis)
        position[axis] += weights[n] * (*nodes)[cell * weights.size() + n][axis];
    return position;
  };
  return mesh;
}

} // namespace alveole
