#include <alveole/core/bytes.h>
#include <alveole/core/files.h>
#include <alveole/mesh_files/gmsh_session.h>

#include <gmsh.h>

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

namespace alveole {
namespace {

namespace fs = std::filesystem;

using Tags = std::vector<std::size_t>;

/// A copy in a new folder, because Gmsh chooses its reader by the extension, and runs any <file>.opt beside a file.
class Copy {
public:
  explicit Copy(const GmshJob &job) : file_(job.file) {
    if (!job.content)
      return;
    std::string name = fs::temp_directory_path() / "alveole-gmsh-XXXXXX";
    if (!mkdtemp(name.data()))
      throw Error(ExitCode::other, "cannot make the temporary folder " + name + "\n  Set TMPDIR to a writable folder.");
    folder_ = name;
    file_ = folder_ / (job.is_script ? "script.geo" : "mesh.msh");
    write_file(file_, *job.content);
  }
  Copy(const Copy &) = delete;
  Copy &operator=(const Copy &) = delete;
  ~Copy() {
    if (std::error_code ignored; !folder_.empty())
      fs::remove_all(folder_, ignored);
  }

  std::string file() const { return file_; }

private:
  fs::path folder_, file_;
};

void start_gmsh(const GmshJob &job) {
  gmsh::initialize(0, nullptr, false); // the user's own settings are scripts too
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::option::setNumber("General.NoPopup", 1);
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::option::setNumber("General.NumThreads", 1);
  if (job.is_script)
    gmsh::option::setNumber("Mesh.ElementOrder", 2);
  // Version 2 gives each element its own group, which Gmsh would spread over all with the same elementary tag.
  gmsh::option::setNumber("Mesh.SwitchElementTags", job.is_version_2 ? 1 : 0);
  gmsh::logger::start();
}

/// Gmsh only warns of a missing file, and goes on without it.
void throw_first_error() {
  std::vector<std::string> lines;
  gmsh::logger::get(lines);
  for (const std::string &line : lines)
    if (line.rfind("Error", 0) == 0 || line.rfind("Warning: Unable to open file", 0) == 0)
      throw std::runtime_error(line.substr(line.find(':') + 2));
}

double option(const std::string &name) {
  double value = 0;
  gmsh::option::getNumber(name, value);
  return value;
}

/// As when Gmsh saves a mesh, what is in no physical group is left out if anything of its dimension is in one.
bool is_left_out(int dimension, const std::vector<int> &its_groups) {
  gmsh::vectorpair groups;
  gmsh::model::getPhysicalGroups(groups, dimension);
  return its_groups.empty() && !groups.empty() && option("Mesh.SaveAll") == 0;
}

void mesh_unless_the_script_did() {
  gmsh::vectorpair groups;
  gmsh::model::getPhysicalGroups(groups, 3);
  const int dimension = groups.empty() ? gmsh::model::getDimension() : 3;
  std::vector<int> types;
  gmsh::model::mesh::getElementTypes(types, dimension);
  if (types.empty() && dimension > 0)
    gmsh::model::mesh::generate(dimension);
}

void pack_elements(const GmshJob &job, int dimension, int entity, ByteWriter &bytes) {
  std::vector<int> groups;
  gmsh::model::getPhysicalGroupsForEntity(dimension, entity, groups);
  if (job.is_version_2)
    groups.assign(entity > 0 ? 1 : 0, entity);
  if (job.is_script && is_left_out(dimension, groups))
    return;
  std::vector<std::string> names;
  for (const int group : groups) {
    gmsh::model::getPhysicalName(dimension, std::abs(group), names.emplace_back());
    if (names.back().empty())
      names.back() = std::to_string(std::abs(group));
  }
  std::vector<int> types;
  std::vector<Tags> elements, nodes;
  gmsh::model::mesh::getElements(types, elements, nodes, dimension, entity);
  for (std::size_t t = 0; t < types.size(); ++t) {
    std::string type;
    std::vector<double> unused;
    int own_dimension = 0, order = 0, count = 0, corners = 0;
    gmsh::model::mesh::getElementProperties(types[t], type, own_dimension, order, count, unused, corners);
    const bool is_wanted = job.dimensions.count(own_dimension) > 0;
    bytes << type << names << (is_wanted ? elements[t] : Tags()) << (is_wanted ? nodes[t] : Tags());
  }
}

/// An error or an empty text, the nodes, and then blocks of elements.
std::string packed_answer(const GmshJob &job, const std::string &file) {
  std::string error = "unknown fault";
  try {
    gmsh::open(file);
    throw_first_error();
    if (job.is_script)
      mesh_unless_the_script_did();
    throw_first_error();
    Tags tags;
    std::vector<double> coordinates, unused;
    gmsh::model::mesh::getNodes(tags, coordinates, unused, -1, -1, false, false);
    const double scale = option("Mesh.ScalingFactor");
    for (double &coordinate : coordinates)
      coordinate *= scale;
    ByteWriter bytes;
    bytes << std::string() << tags << coordinates;
    gmsh::vectorpair entities;
    gmsh::model::getEntities(entities);
    for (const auto &[dimension, entity] : entities)
      pack_elements(job, dimension, entity, bytes);
    return bytes.bytes();
  } catch (const std::bad_alloc &) {
    error = "it would not fit in memory";
  } catch (const std::exception &fault) {
    error = fault.what();
  } catch (...) { // some versions of Gmsh throw numbers or strings
    gmsh::logger::getLastError(error);
  }
  return (ByteWriter() << (error.empty() ? "unknown fault" : error)).bytes();
}

MeshFile unpacked_mesh(ByteReader &bytes, const Location &where) {
  MeshFile mesh;
  const auto tags = bytes.read<Tags>();
  const auto coordinates = bytes.read<std::vector<double>>();
  std::unordered_map<std::size_t, std::size_t> index_of;
  for (std::size_t i = 0; i < tags.size(); ++i) {
    index_of[tags[i]] = i;
    mesh.nodes.push_back(
        {std::to_string(tags[i]), {coordinates.at(3 * i), coordinates.at(3 * i + 1), coordinates.at(3 * i + 2)}});
  }
  while (!bytes.at_end()) {
    const auto type = bytes.read<std::string>();
    const auto groups = bytes.read<std::vector<std::string>>();
    const auto elements = bytes.read<Tags>();
    const auto nodes = bytes.read<Tags>();
    if (elements.empty())
      mesh.skipped_types.insert(type);
    for (std::size_t e = 0; e < elements.size(); ++e) {
      for (const std::string &group : groups)
        mesh.element_sets[group].push_back(mesh.elements.size());
      mesh.elements.push_back({std::to_string(elements[e]), type, {}, where});
      for (std::size_t count = nodes.size() / elements.size(), n = 0; n < count; ++n)
        mesh.elements.back().nodes.push_back(index_of.at(nodes[e * count + n]));
    }
  }
  return mesh;
}

} // namespace

GmshAnswer ask_gmsh(const GmshJob &job) {
  const Copy copy(job);
  const SandboxResult result =
      run_in_sandbox([&] { start_gmsh(job); }, [&] { return packed_answer(job, copy.file()); }, job.limits);
  GmshAnswer answer{result.end, "", {}};
  if (result.end != SandboxResult::End::done)
    return answer;
  try {
    ByteReader bytes(result.answer);
    bytes >> answer.error;
    if (answer.error.empty())
      answer.mesh = unpacked_mesh(bytes, {job.file.string()});
  } catch (const std::out_of_range &) {
    answer.error = "an element has a node that is not defined";
  }
  if (const std::size_t start = answer.error.find(copy.file()); start != std::string::npos)
    answer.error.replace(start, copy.file().size(), job.file.string());
  return answer;
}

} // namespace alveole
