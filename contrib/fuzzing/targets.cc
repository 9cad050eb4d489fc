// libFuzzer's entry for the parsers of this project; ALVEOLE_FUZZ names the one to try. Input may be refused with an
// InputError. Anything else that it causes is a fault.
#include <alveole/core/csv_reader.h>
#include <alveole/core/entries.h>
#include <alveole/core/expression.h>
#include <alveole/core/parameter_writer.h>
#include <alveole/core/parameters.h>
#include <alveole/core/text.h>
#include <alveole/core/value_store.h>
#include <alveole/lattice/network_file.h>
#include <alveole/mesh/files/import.h>
#include <alveole/mesh_files/gmsh_file.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace alveole {

// Stand-ins for the parts that only call Gmsh and deal.II, which are not built with the sanitizers.
bool is_gmsh_mesh(std::string_view) { return false; }
MeshFile read_gmsh_file(const std::filesystem::path &, const Location &, const std::set<int> &) { return {}; }
MeshFile mesh_gmsh_script(const std::filesystem::path &, const Location &, double) { return {}; }

struct ValueStore::Handler {};
ValueStore::ValueStore() = default;
ValueStore::~ValueStore() = default;
std::string ValueStore::store(const Declaration &declaration, const std::string &written) {
  const auto value = declaration.canonical(written);
  if (!value)
    throw declaration.error("cannot read it", "");
  return *value;
}

namespace {

/// A new file, for replacing one would wait for the disk.
std::filesystem::path saved(const std::filesystem::path &file, std::string_view content) {
  std::filesystem::remove(file);
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

void read_parameters(const std::filesystem::path &file) {
  Parameters parameters(ParameterFile::read(file));
  std::vector<Section> sections = parameters.root().subsection("A").overrides("Region");
  sections.push_back(parameters.root().subsection("A"));
  for (const Section &section : sections) {
    section.number("Number", 1.0, Range::any(), "", "");
    section.numbers("List", std::vector<double>{1, 2}, 0, Range::any(), "", "");
    section.flag("Flag", false, "");
    section.file("File", "");
    const Parameter<std::string> loads = section.text("Loads", "", "");
    for (const Entry &entry : entries_of(loads, 2, ""))
      Expression(entry.value, {"x", "t"}, loads.where())({0.5, 1});
  }
  parameters.reject_unknown_names();
  ParameterFile::parse(resolved_input(parameters), file);
}

/// The first line defines constants.
void read_formula(const std::string &content) {
  const std::size_t end = std::min(content.find('\n'), content.size());
  Constants constants;
  constants.merge(content.substr(0, end), {});
  constants.values();
  Expression(constants.substitute(content.substr(end), {}), {"x", "t"}, {})({0.5, 1});
}

/// A table of struts or Abaqus's beams. A table of joints may follow an '@'.
void read_lattice(std::string_view content) {
  const std::size_t end = content.find('@');
  std::string lines = "set File = " + saved("struts.csv", content.substr(0, end)).string();
  if (end != std::string_view::npos)
    lines += "\nset Joints file = " + saved("joints.csv", content.substr(end + 1)).string();
  if (content.find("thick") != std::string_view::npos)
    lines += "\nset Set sizes = thick: 2";
  Parameters parameters(ParameterFile::parse(lines, "case.prm"));
  Log log;
  read_network(NetworkFileInput{parameters.root()}, log);
}

void read_table(const std::filesystem::path &file) {
  const CsvTable table(file, {});
  table.find_column("stress");
  for (std::size_t column = 0; column < table.columns(); ++column)
    table.numbers(column);
}

void read_mesh(const std::filesystem::path &file, std::size_t variant) {
  Log log;
  for (const int dim : {2, 3})
    try {
      unpack_mesh(import_mesh({file, {}, dim, variant % 2 == 0}, log)).shape(0, {0.5, 0.5, 0.5});
    } catch (const InputError &error) {
      if (std::string_view(error.what()).find("hypothesis") == std::string_view::npos)
        throw;
    }
}

/// Included files stay inside the working folder.
bool may_name_another_folder(std::string content) {
  content.erase(std::remove_if(content.begin(), content.end(), [](unsigned char c) { return c < '!' || c > '~'; }),
                content.end());
  content = text::fold(content);
  const std::size_t first = std::min(content.find("include"), content.find("input"));
  return content.find_first_of("/\\", first) != std::string::npos;
}

} // namespace
} // namespace alveole

extern "C" int LLVMFuzzerTestOneInput(const char *data, std::size_t size) {
  using namespace alveole;
  static const std::string parser = std::getenv("ALVEOLE_FUZZ");
  const std::string content(data, size);
  if (may_name_another_folder(content))
    return 0;
  try {
    if (parser == "parameters")
      read_parameters(saved("fuzzed.prm", content));
    else if (parser == "formula")
      read_formula(content);
    else if (parser == "table")
      read_table(saved("fuzzed.csv", content));
    else if (parser == "lattice")
      read_lattice(content);
    else
      read_mesh(saved("fuzzed.inp", content), size);
  } catch (const InputError &) {
  }
  return 0;
}
