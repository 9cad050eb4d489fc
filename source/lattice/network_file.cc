#include <alveole/core/files.h>
#include <alveole/core/text.h>
#include <alveole/lattice/network_file.h>
#include <alveole/lattice/network_table.h>
#include <alveole/mesh_files/abaqus_file.h>
#include <alveole/mesh_files/gmsh_file.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole {
namespace {

enum class Format { table, gmsh, abaqus };

Format format_of(const Parameter<std::filesystem::path> &file) {
  if (is_gmsh_mesh(read_file(*file, file.where())))
    return Format::gmsh;
  const std::string content = text::trim(read_text_file(*file, file.where()));
  const std::string extension = text::fold(file->extension().string());
  if (is_gmsh_mesh(content) || extension == ".msh")
    return Format::gmsh;
  if (extension == ".geo")
    throw file.error("a .geo file is a script, from which no lattice is read",
                     "Mesh it yourself with 'gmsh -1', and name the .msh file here.");
  return content.compare(0, 1, "*") == 0 || extension == ".inp" ? Format::abaqus : Format::table;
}

/// Beams, pipes, frames and trusses.
std::size_t line_node_count(const std::string &type) {
  static const std::map<std::string, std::size_t> counts = {
      {"B21", 2},    {"B22", 3},    {"B23", 2},  {"B31", 2},  {"B32", 3},  {"B33", 2},  {"PIPE21", 2},  {"PIPE22", 3},
      {"PIPE31", 2}, {"PIPE32", 3}, {"T2D2", 2}, {"T2D3", 3}, {"T3D2", 2}, {"T3D3", 3}, {"FRAME2D", 2}, {"FRAME3D", 2}};
  for (const auto &[start, count] : counts)
    if (type.compare(0, start.size(), start) == 0)
      return count;
  return 0;
}

/// For each element. An Abaqus set may be named without its instance.
std::vector<std::optional<double>> sizes_of(const MeshFile &mesh, const Parameter<std::string> &set_sizes) {
  std::vector<std::optional<double>> sizes(mesh.elements.size());
  for (const std::string &entry : text::split(*set_sizes, ";")) {
    if (entry.empty())
      continue;
    const std::vector<std::string> sides = text::split(entry, ":");
    const auto size = sides.size() == 2 ? text::to_number(sides[1]) : std::nullopt;
    if (!size || *size <= 0)
      throw set_sizes.error(fmt::format("'{}' is not a set with a positive size", text::excerpt(entry)),
                            "Write them as in 'thick: 0.2; thin: 0.1'.");
    const std::string wanted = text::unquote(sides[0]);
    std::vector<std::string> others;
    for (const auto &[name, members] : mesh.element_sets)
      if (text::same_name(name, wanted) || text::same_name(name.substr(name.find('.') + 1), wanted))
        for (const std::size_t element : members)
          sizes[element] = size;
      else
        others.push_back(name);
    if (others.size() == mesh.element_sets.size())
      throw set_sizes.error(fmt::format("the mesh has no set '{}'", text::excerpt(wanted)),
                            text::suggest(wanted, others, "sets"));
  }
  return sizes;
}

/// The inner nodes of an element of higher order become joints where it bends, or where another element meets it.
Network network_of(const MeshFile &mesh, Format format, const std::vector<std::optional<double>> &sizes) {
  Network network;
  for (const MeshFile::Node &node : mesh.nodes)
    network.joints.emplace_back(node.position[0], node.position[1], node.position[2]);
  std::vector<int> uses(mesh.nodes.size());
  for (const MeshFile::Element &element : mesh.elements)
    for (const std::size_t node : element.nodes)
      ++uses[node];

  for (std::size_t e = 0; e < mesh.elements.size(); ++e) {
    const MeshFile::Element &element = mesh.elements[e];
    std::vector<std::size_t> path = element.nodes;
    if (format == Format::gmsh) // which lists both ends first
      std::rotate(path.begin() + 1, path.begin() + 2, path.end());
    const Eigen::Vector3d start = network.joints[path.front()], chord = network.joints[path.back()] - start;
    const auto is_plain = [&](std::size_t node) {
      const Eigen::Vector3d offset = network.joints[node] - start;
      return uses[node] == 1 && (offset - offset.dot(chord) / chord.squaredNorm() * chord).norm() < 1e-4 * chord.norm();
    };
    path.erase(std::remove_if(path.begin() + 1, path.end() - 1, is_plain), path.end() - 1);
    for (std::size_t n = 1; n < path.size(); ++n)
      network.struts.push_back({{path[n - 1], path[n]}, sizes[e], element.label, element.where});
  }
  return network;
}

Network read_mesh(const NetworkFileInput &input, Format format, Log &log) {
  MeshFile mesh = format == Format::gmsh ? read_gmsh_file(*input.file, input.file.where(), {1})
                                         : read_abaqus_file(*input.file, input.file.where(), line_node_count);
  mesh.skipped_types.erase("Point");
  const std::string name = input.file->filename().string();
  const std::string skipped = text::excerpt(text::join({mesh.skipped_types.begin(), mesh.skipped_types.end()}));
  if (mesh.elements.empty())
    throw InputError({input.file->string()},
                     "the mesh has no line elements" + (skipped.empty() ? "" : ", only " + skipped),
                     "Mesh the struts as lines in Gmsh, or as beams such as B31 in Abaqus.");
  if (!skipped.empty())
    log.warning(fmt::format("Only the line elements of {} are read, and not those of type {}.", name, skipped));
  if (input.set_sizes->empty() && mesh.keywords.count("beam section") + mesh.keywords.count("beam general section") > 0)
    log.note(fmt::format("The beam sections of {} are not read. 'Set sizes' gives each element set its size.", name));
  return network_of(mesh, format, sizes_of(mesh, input.set_sizes));
}

} // namespace

double joint_tolerance(const NetworkFileInput &input, const Network &network) {
  const auto [low, high] = network.bounds();
  return *input.tolerance * (high - low).maxCoeff();
}

Network read_network(const NetworkFileInput &input, Log &log) {
  const Format format = format_of(input.file);
  if (format == Format::table && !input.set_sizes->empty())
    throw input.set_sizes.error("a table has no sets", "Give the table a column 'size' instead.");
  if (format != Format::table && input.joints_file.has_value())
    throw input.joints_file.error("a mesh file has its own nodes", "Remove this line.");
  const Network network =
      format == Format::table ? read_network_table(input.file, input.joints_file, log) : read_mesh(input, format, log);

  Network ends; // nodes without struts must not widen the tolerance
  for (const Network::Strut &strut : network.struts) {
    const double length = network.length(strut);
    if (!(length > 1e-30 && length < 1e30))
      throw InputError(strut.where, network.describe(strut) + (length < 1 ? " has no length" : " is too long"),
                       "Remove it, or correct its joints.");
    ends.add_strut(network.joints[strut.joints[0]], network.joints[strut.joints[1]]);
  }
  Network merged = merge_joints(network, joint_tolerance(input, ends));
  const auto [low, high] = merged.bounds();
  log.info(fmt::format("{}: {} struts and {} joints, from {} to {}", input.file->filename().string(),
                       merged.struts.size(), merged.joints.size(), point_text(low), point_text(high)));
  return merged;
}

} // namespace alveole
