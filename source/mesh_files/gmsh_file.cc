#include <alveole/core/bytes.h>
#include <alveole/core/files.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/gmsh_file.h>
#include <alveole/mesh_files/isolation.h>

#include <fmt/core.h>
#include <gmsh.h>

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

namespace alveole {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view first_word = "$MeshFormat";
constexpr const char *export_again = "Export the mesh again from Gmsh, as a .msh file of version 2 or 4.";

/// Gmsh sees only a copy in a new folder, because it chooses its reader by the file's extension and runs any
/// <file>.opt that lies beside it.
class TemporaryFolder {
public:
  TemporaryFolder() {
    std::string name = fs::temp_directory_path() / "alveole-gmsh-XXXXXX";
    if (!mkdtemp(name.data()))
      throw Error(ExitCode::other, "cannot make the temporary folder " + name + "\n  Set TMPDIR to a writable folder.");
    folder_ = name;
  }
  TemporaryFolder(const TemporaryFolder &) = delete;
  TemporaryFolder &operator=(const TemporaryFolder &) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  fs::path operator/(const char *name) const { return folder_ / name; }

private:
  fs::path folder_;
};

/// The file as Gmsh wrote it, also if an editor has changed its encoding since.
std::string checked_content(const fs::path &file, const Location &named_at) {
  std::string content = read_file(file, named_at);
  const bool is_binary = is_gmsh_mesh(content) && content.substr(0, 40).find(" 1 8") != std::string::npos;
  if (!is_binary)
    content = text::trim(read_text_file(file, named_at)) + "\n";
  if (!is_gmsh_mesh(content))
    throw InputError({file.string(), 1}, "this is no Gmsh mesh: it does not start with $MeshFormat", export_again);
  for (const char *end : {"$EndMeshFormat", "$EndElements"})
    if (content.find(end) == std::string::npos)
      throw InputError({file.string()}, fmt::format("the mesh is incomplete: it has no {}", end), export_again);
  return content;
}

std::vector<std::string> groups_of(int dimension, int entity) {
  std::vector<int> groups;
  gmsh::model::getPhysicalGroupsForEntity(dimension, entity, groups);
  std::vector<std::string> names;
  for (const int group : groups) {
    std::string name;
    gmsh::model::getPhysicalName(dimension, group, name);
    names.push_back(name.empty() ? std::to_string(group) : name);
  }
  return names;
}

MeshFile loaded_mesh(const std::set<int> &dimensions) {
  MeshFile mesh;
  std::vector<std::size_t> tags;
  std::vector<double> coordinates, unused;
  gmsh::model::mesh::getNodes(tags, coordinates, unused, -1, -1, false, false);
  std::unordered_map<std::size_t, std::size_t> index_of;
  for (std::size_t i = 0; i < tags.size(); ++i) {
    index_of[tags[i]] = i;
    mesh.nodes.push_back(
        {std::to_string(tags[i]), {coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]}});
  }

  gmsh::vectorpair entities;
  gmsh::model::getEntities(entities);
  for (const auto &[dimension, entity] : entities) {
    std::vector<int> types;
    std::vector<std::vector<std::size_t>> elements, nodes;
    gmsh::model::mesh::getElements(types, elements, nodes, dimension, entity);
    const std::vector<std::string> groups = groups_of(dimension, entity);
    for (std::size_t t = 0; t < types.size(); ++t) {
      std::string type;
      int own_dimension = 0, order = 0, count = 0, corners = 0;
      gmsh::model::mesh::getElementProperties(types[t], type, own_dimension, order, count, unused, corners);
      if (dimensions.count(own_dimension) == 0) {
        mesh.skipped_types.insert(type);
        continue;
      }
      for (std::size_t e = 0; e < elements[t].size(); ++e) {
        for (const std::string &group : groups)
          mesh.element_sets[group].push_back(mesh.elements.size());
        mesh.elements.push_back({std::to_string(elements[t][e]), type, {}, {}});
        for (int n = 0; n < count; ++n)
          mesh.elements.back().nodes.push_back(index_of.at(nodes[t].at(e * count + n)));
      }
    }
  }
  return mesh;
}

/// Why Gmsh failed, or else an empty text and the mesh.
std::string packed_mesh(const fs::path &copy, const std::set<int> &dimensions) {
  ByteWriter bytes;
  std::string cause;
  try {
    gmsh::initialize(0, nullptr, false); // the user's Gmsh settings are scripts too
    gmsh::option::setNumber("General.Terminal", 0);
    gmsh::merge(copy);
    const MeshFile mesh = loaded_mesh(dimensions);
    bytes << cause << std::vector(mesh.skipped_types.begin(), mesh.skipped_types.end()) << mesh.nodes.size()
          << mesh.elements.size();
    for (const MeshFile::Node &node : mesh.nodes)
      bytes << node.label << node.position;
    for (const MeshFile::Element &element : mesh.elements)
      bytes << element.label << element.type << element.nodes;
    for (const auto &[name, members] : mesh.element_sets)
      bytes << name << members;
    return bytes.bytes();
  } catch (const std::exception &error) {
    cause = error.what();
  } catch (...) { // some versions of Gmsh throw numbers or strings
    gmsh::logger::getLastError(cause);
  }
  if (const std::size_t start = cause.find(copy.string()); start != std::string::npos)
    cause.replace(start, copy.string().size(), "the file");
  return (ByteWriter() << (cause.empty() ? std::string("it is damaged") : cause)).bytes();
}

MeshFile unpacked_mesh(ByteReader &bytes, const Location &where) {
  MeshFile mesh;
  for (const std::string &type : bytes.read<std::vector<std::string>>())
    mesh.skipped_types.insert(type);
  mesh.nodes.resize(bytes.read<std::size_t>());
  mesh.elements.resize(bytes.read<std::size_t>(), {{}, {}, {}, where});
  for (MeshFile::Node &node : mesh.nodes)
    bytes >> node.label >> node.position;
  for (MeshFile::Element &element : mesh.elements)
    bytes >> element.label >> element.type >> element.nodes;
  while (!bytes.at_end()) {
    const auto name = bytes.read<std::string>();
    bytes >> mesh.element_sets[name];
  }
  return mesh;
}

} // namespace

bool is_gmsh_mesh(std::string_view content) { return content.substr(0, first_word.size()) == first_word; }

MeshFile read_gmsh_file(const fs::path &file, const Location &named_at, const std::set<int> &dimensions) {
  const std::string content = checked_content(file, named_at);
  const TemporaryFolder folder;
  write_file(folder / "mesh.msh", content);
  // Gmsh trusts the counts and numbers in a file, and crashes if they are wrong.
  run_isolated([&] { write_file(folder / "result", packed_mesh(folder / "mesh.msh", dimensions)); },
               (std::size_t{1} << 30U) + 200 * content.size());
  const std::string result = fs::exists(folder / "result") ? read_file(folder / "result", named_at) : "";
  ByteReader bytes(result);
  const std::string cause = result.empty() ? "it is damaged" : bytes.read<std::string>();
  if (!cause.empty())
    throw InputError({file.string()}, "Gmsh cannot read this mesh: " + text::excerpt(cause), export_again);
  return unpacked_mesh(bytes, {file.string()});
}

} // namespace alveole
