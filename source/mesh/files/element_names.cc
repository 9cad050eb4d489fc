#include <alveole/core/text.h>
#include <alveole/mesh/files/element_names.h>

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace alveole::mesh_import {
namespace {

enum class Kind { point, line, triangle, quadrilateral, tetrahedron, hexahedron, wedge, other };
enum class Program { gmsh, vtk, abaqus };

struct Shape {
  const char *gmsh_name;
  const char *corners;
  std::vector<std::size_t> node_counts;
  std::vector<int> vtk_numbers;
  const char *abaqus_faces;
  const char *gmsh_middles;
  const char *vtk_middles = gmsh_middles;
  const char *abaqus_middles = vtk_middles;
};

const Shape &shape_of(Kind kind) {
  static const std::vector<Shape> shapes = {
      {"Point", "0", {1}, {1}, "", ""},
      {"Line", "0 1", {2, 3}, {3, 21, 68}, "", "01"},
      {"Triangle", "0 1 2", {3, 6}, {5, 22, 69}, "01 12 20", "01 12 20"},
      {"Quadrilateral", "00 10 11 01", {4, 8, 9}, {8, 9, 23, 28, 70}, "01 12 23 30", "01 12 23 30 0123"},
      {"Tetrahedron", "0 1 2 3", {4, 10}, {10, 24, 71}, "012 013 123 023", "01 12 20 30 32 31", "01 12 20 03 13 23"},
      {"Hexahedron",
       "000 100 110 010 001 101 111 011",
       {8, 20, 27},
       {11, 12, 25, 29},
       "0123 4567 0145 1256 2367 0347",
       "01 03 04 12 15 23 26 37 45 47 56 67 0123 0145 0347 1256 2367 4567 01234567",
       "01 12 23 30 45 56 67 74 04 15 26 37 0347 1256 0145 2367 0123 4567 01234567",
       "01 12 23 30 45 56 67 74 04 15 26 37 01234567 0123 4567 0145 1256 2367 0347"},
      {"Prism",
       "00 10 20 01 11 21",
       {6, 15, 18},
       {13, 26, 32},
       "012 345 0134 1245 0235",
       "01 02 03 12 14 25 34 35 45 0134 0235 1245",
       "01 12 20 34 45 53 03 14 25 0134 1245 0235"}};
  return shapes.at(static_cast<std::size_t>(kind));
}

bool starts_with(const std::string &name, std::string_view start) { return name.compare(0, start.size(), start) == 0; }

/// The dimension and the number of nodes.
std::pair<int, std::size_t> abaqus_layout(const std::string &type) {
  static const std::vector<std::pair<std::string_view, int>> families = {
      {"CPS", 2},  {"CPE", 2}, {"CPEG", 2}, {"CAX", 2},  {"CGAX", 2}, {"DC2D", 2}, {"DCAX", 2}, {"M3D", 2}, {"R3D", 2},
      {"STRI", 2}, {"S", 2},   {"C3D", 3},  {"DC3D", 3}, {"SC", 3},   {"T2D", 1},  {"T3D", 1},  {"R2D", 1}};
  for (const auto &[family, dimension] : families)
    if (starts_with(type, family) && type[family.size()] >= '1' && type[family.size()] <= '9')
      return {dimension, type == "STRI65" ? 6 : std::atoi(type.substr(family.size(), 2).c_str())};
  return {0, 0};
}

std::pair<Kind, Program> kind_of(const MeshFile::Element &element) {
  const std::string &type = element.type;
  const std::size_t count = element.nodes.size();
  const int vtk_number = starts_with(type, "VTK ") ? std::atoi(type.c_str() + 4) : -1;
  const int abaqus_dimension = abaqus_layout(type).first;
  for (int k = 0; k < static_cast<int>(Kind::other); ++k) {
    const auto kind = static_cast<Kind>(k);
    const Shape &shape = shape_of(kind);
    if (std::count(shape.node_counts.begin(), shape.node_counts.end(), count) == 0)
      continue;
    const int dimension = kind >= Kind::tetrahedron ? 3 : std::min(k, 2);
    const bool is_polygon = vtk_number == 7 && dimension == 2 && count <= 4;
    if (std::count(shape.vtk_numbers.begin(), shape.vtk_numbers.end(), vtk_number) > 0 || is_polygon)
      return {kind, Program::vtk};
    if (starts_with(type, shape.gmsh_name))
      return {kind, Program::gmsh};
    if (abaqus_dimension == dimension && dimension > 0)
      return {kind, Program::abaqus};
  }
  return {Kind::other, Program::gmsh};
}

const ElementType &type_of(Kind kind, Program program, std::size_t count) {
  static std::map<std::tuple<Kind, Program, std::size_t>, ElementType> types;
  if (const auto found = types.find({kind, program, count}); found != types.end())
    return found->second;
  const Shape &shape = shape_of(kind);
  std::vector<std::string> middles = text::split(program == Program::gmsh  ? shape.gmsh_middles
                                                 : program == Program::vtk ? shape.vtk_middles
                                                                           : shape.abaqus_middles,
                                                 " ");
  middles.resize(count - shape.node_counts[0]);
  return types.try_emplace({kind, program, count}, shape.corners, text::join(middles, " ")).first->second;
}

/// Programs without triangles or wedges repeat nodes.
void reduce_if_collapsed(Kind &kind, std::vector<std::size_t> &nodes) {
  for (std::size_t i = 0; i < 4; ++i) {
    const std::size_t next = (i + 1) % 4;
    if (kind == Kind::quadrilateral && nodes.size() == 4 && nodes[i] == nodes[next]) {
      kind = Kind::triangle;
      nodes.erase(nodes.begin() + static_cast<long>(i));
    } else if (kind == Kind::hexahedron && nodes.size() == 8 && nodes[i] == nodes[next] &&
               nodes[i + 4] == nodes[next + 4]) {
      kind = Kind::wedge;
      nodes.erase(nodes.begin() + static_cast<long>(i + 4));
      nodes.erase(nodes.begin() + static_cast<long>(i));
    }
  }
}

} // namespace

std::vector<std::size_t> Element::nodes_at(Corners corners) const {
  std::vector<std::size_t> chosen;
  for (std::size_t corner = 0; corners >> corner != 0; ++corner)
    if ((corners >> corner & 1U) != 0)
      chosen.push_back(nodes[corner]);
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

Element element_of(const MeshFile &file, std::size_t index) {
  const MeshFile::Element &source = file.elements[index];
  auto [kind, program] = kind_of(source);
  if (kind == Kind::other)
    throw InputError(source.where,
                     fmt::format("element {} is of type {}, with {} nodes, which cannot be used", source.label,
                                 text::excerpt(source.type), source.nodes.size()),
                     "Mesh with triangles, quadrilaterals, tetrahedra, wedges or hexahedra of first or second order, "
                     "and without pyramids.");
  std::vector<std::size_t> nodes = source.nodes;
  if (program == Program::abaqus && kind == Kind::line) // whose middle node stands in the middle
    std::swap(nodes[1], nodes.back());
  if (source.type == "VTK 8" || source.type == "VTK 11") // pixels and voxels list their corners row by row
    for (std::size_t first = 0; first + 3 < nodes.size(); first += 4)
      std::swap(nodes[first + 2], nodes[first + 3]);
  reduce_if_collapsed(kind, nodes);
  return {&type_of(kind, program, nodes.size()), nodes, index};
}

std::size_t abaqus_node_count(const std::string &type) { return abaqus_layout(type).second; }

std::string hypothesis_of(const std::string &type) {
  return starts_with(type, "CPS")                                ? "plane stress"
         : starts_with(type, "CPE")                              ? "plane strain"
         : starts_with(type, "CAX") || starts_with(type, "CGAX") ? "axial symmetry"
                                                                 : "";
}

std::vector<std::size_t> abaqus_face(const MeshFile::Element &element, int number) {
  const std::vector<Corners> faces = corner_lists(shape_of(kind_of(element).first).abaqus_faces);
  if (number < 1 || static_cast<std::size_t>(number) > faces.size())
    return {};
  std::vector<std::size_t> nodes = Element{nullptr, element.nodes}.nodes_at(faces[number - 1]);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

} // namespace alveole::mesh_import
