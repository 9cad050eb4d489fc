#include <alveole/core/names.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/abaqus_assembly.h>
#include <alveole/mesh_files/abaqus_file.h>

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <optional>

namespace alveole {
namespace {

using Line = AbaqusKeyword::Line;
using Scope = AbaqusScope;

constexpr std::size_t most_nodes = 20'000'000;   // and elements
constexpr std::size_t most_members = 50'000'000; // of all sets together

/// The nodes or the elements: their indices by instance and label, and their sets. Names are in lower case.
struct Family {
  struct Set {
    std::string name;
    std::set<std::size_t> members;
  };

  std::string kind, set_keyword;
  std::map<std::string, std::map<long, std::size_t>> indices = {};
  std::map<std::string, Set> sets = {};
  std::size_t listed = 0;

  /// Sets of sets can ask for much work in few lines.
  void count(std::size_t members, const Location &where) {
    if ((listed += members) > most_members)
      throw InputError(where, fmt::format("the {} sets list over {} members", kind, most_members), "Use fewer sets.");
  }

  std::set<std::size_t> &set(const std::string &name) {
    return sets.try_emplace(text::fold(name), Set{name, {}}).first->second.members;
  }

  void add(const Scope &scope, const AbaqusKeyword &keyword, const Line &line, std::size_t index) {
    if (!indices[text::fold(scope.prefix())].emplace(line.label(0), index).second)
      throw InputError(line.where, fmt::format("{} {}{} is defined twice", kind, scope.prefix(), line.label(0)),
                       "Give each a number of its own.");
    if (keyword.has(set_keyword))
      set(scope.prefix() + keyword.value(set_keyword)).insert(index);
  }

  /// Of "17" or "Instance.17".
  std::optional<std::size_t> find(const std::string &prefix, const std::string &field) {
    const std::size_t start = text::to_number(field) ? 0 : field.rfind('.') + 1;
    const auto label = text::to_number(field.substr(start));
    if (!label || std::abs(*label) > 1e15 || *label != std::floor(*label))
      return std::nullopt;
    const auto &known = indices[text::fold(start > 0 ? field.substr(0, start) : prefix)];
    const auto found = known.find(static_cast<long>(*label));
    return found == known.end() ? std::nullopt : std::optional(found->second);
  }

  /// Of a number or a set's name. Numbers that are not defined are passed over, since they may be those of skipped
  /// elements.
  std::vector<std::size_t> named(const std::string &prefix, const std::string &field, const Location &where) {
    if (const auto index = find(prefix, field))
      return {*index};
    const std::string name = without_quotes(field);
    if (const auto other = sets.find(text::fold(prefix + name)); other != sets.end()) {
      count(other->second.members.size(), where);
      return {other->second.members.begin(), other->second.members.end()};
    }
    if (!field.empty() && !text::to_number(field.substr(field.rfind('.') + 1)))
      throw InputError(where, fmt::format("there is no {} set '{}'", kind, text::excerpt(field)),
                       "Define a set before another one names it.");
    return {};
  }

  void read_set(const Scope &scope, const AbaqusKeyword &keyword) {
    const std::string prefix = keyword.has("instance") ? keyword.value("instance") + "." : scope.prefix();
    std::set<std::size_t> &members = set(scope.prefix() + keyword.value(set_keyword));
    const auto &known = indices[text::fold(prefix)];
    for (const Line &line : keyword.lines) {
      if (keyword.has("generate")) {
        const long first = line.label(0), last = line.label(1), step = line.fields.size() > 2 ? line.label(2) : 1;
        for (auto item = known.lower_bound(first); item != known.end() && item->first <= last; ++item) {
          count(1, line.where);
          if ((item->first - first) % step == 0)
            members.insert(item->second);
        }
        continue;
      }
      for (const std::string &field : line.fields)
        for (const std::size_t member : named(prefix, field, line.where))
          members.insert(member);
    }
  }

  MeshFile::Sets finished_sets() const {
    MeshFile::Sets finished;
    for (const auto &item : sets)
      finished[item.second.name].assign(item.second.members.begin(), item.second.members.end());
    return finished;
  }
};

struct Builder {
  const AbaqusNodeCount &node_count;
  MeshFile mesh = {};
  Family nodes{"node", "nset"}, elements{"element", "elset"};
  Family implied{"element", ""}; ///< the sets of materials and instances

  void read_nodes(const Scope &scope, const AbaqusKeyword &keyword) {
    if (mesh.nodes.size() + keyword.lines.size() > most_nodes)
      throw InputError(keyword.where, fmt::format("the mesh has over {} nodes", most_nodes), "Use a smaller one.");
    for (const Line &line : keyword.lines) {
      nodes.add(scope, keyword, line, mesh.nodes.size());
      for (std::size_t field = 4; field < line.fields.size(); ++field) // the direction cosines of a normal
        if (field > 6 || std::abs(line.number(field)) > 1.001)
          throw InputError(line.where, fmt::format("node {} has more than three coordinates", line.label(0)),
                           "Decimals take a point, not a comma.");
      const Eigen::Vector3d point = scope.placement * Eigen::Vector3d(line.number(1), line.number(2), line.number(3));
      mesh.nodes.push_back({scope.prefix() + line.fields[0], {point[0], point[1], point[2]}});
    }
  }

  void read_elements(const Scope &scope, const AbaqusKeyword &keyword) {
    std::string type = keyword.value("type");
    std::transform(type.begin(), type.end(), type.begin(), [](unsigned char c) { return std::toupper(c); });
    const std::size_t count = node_count(type);
    if (keyword.has("elset"))
      elements.set(scope.prefix() + keyword.value("elset"));
    if (count == 0) {
      mesh.skipped_types.insert(type);
      return;
    }
    if (mesh.elements.size() + keyword.lines.size() > most_nodes)
      throw InputError(keyword.where, fmt::format("the mesh has over {} elements", most_nodes), "Use a smaller one.");
    // A beam may have one more node, which turns its section.
    const std::size_t spare = type[0] == 'B' || type[0] == 'P' || type[0] == 'F' ? 1 : 0;
    constexpr std::size_t full_line = 11; // CalculiX goes on after such a line without a comma
    for (auto next = keyword.lines.begin(); next != keyword.lines.end();) {
      Line line = *next++;
      for (; line.fields.size() <= count && (line.ends_in_comma || (count >= 15 && line.fields.size() >= full_line)) &&
             next != keyword.lines.end();
           ++next) {
        line.fields.insert(line.fields.end(), next->fields.begin(), next->fields.end());
        line.ends_in_comma = next->ends_in_comma;
      }
      MeshFile::Element element{scope.prefix() + line.fields[0], type, {}, line.where};
      elements.add(scope, keyword, line, mesh.elements.size());
      if (line.fields.size() <= count || line.fields.size() > count + 1 + spare)
        throw InputError(line.where, fmt::format("element {} has {} nodes", element.label, line.fields.size() - 1),
                         fmt::format("An element of type {} has {}.", type, count));
      for (std::size_t n = 1; n <= count; ++n) {
        const auto node = nodes.find(scope.prefix(), line.fields[n]);
        if (!node)
          throw InputError(line.where,
                           fmt::format("element {} has the node '{}', which is not defined", element.label,
                                       text::excerpt(line.fields[n])),
                           "Add it under *NODE, or correct the number.");
        element.nodes.push_back(*node);
      }
      mesh.elements.push_back(std::move(element));
    }
  }

  void read_surface(const Scope &scope, const AbaqusKeyword &keyword) {
    const std::string name = scope.prefix() + keyword.value("name");
    const std::string type = keyword.has("type") ? text::fold(keyword.value("type")) : "element";
    if (type == "node") {
      for (const Line &line : keyword.lines)
        for (const std::size_t node : nodes.named(scope.prefix(), line.fields[0], line.where))
          nodes.set(name).insert(node);
      return;
    }
    std::vector<MeshFile::Side> &sides = mesh.surfaces[name];
    if (type != "element" || keyword.has("combine") || keyword.has("crop"))
      return; // it stays empty, which the user is told
    for (const Line &line : keyword.lines) {
      const std::string face = line.fields.size() > 1 ? text::fold(line.fields[1]) : "";
      const bool is_numbered =
          face.size() == 2 && (face[0] == 's' || face[0] == 'e') && face[1] > '0' && face[1] <= '9';
      for (const std::size_t element : elements.named(scope.prefix(), line.fields[0], line.where))
        sides.push_back({element, is_numbered ? face[1] - '0' : face.empty() ? 0 : -1});
    }
  }

  void read_section(const Scope &scope, const AbaqusKeyword &keyword) {
    const auto set = elements.sets.find(text::fold(scope.prefix() + keyword.value("elset")));
    if (set == elements.sets.end())
      return;
    elements.count(set->second.members.size(), keyword.where);
    implied.set(keyword.value("material")).insert(set->second.members.begin(), set->second.members.end());
  }

  /// In passes, so that elements and sets may come before their nodes.
  void read(const Scope &scope, bool is_one_of_several) {
    const std::size_t first_element = mesh.elements.size();
    for (const AbaqusKeyword *keyword : scope.keywords)
      if (keyword->name == "node")
        read_nodes(scope, *keyword);
    for (const AbaqusKeyword *keyword : scope.keywords)
      if (keyword->name == "element")
        read_elements(scope, *keyword);
    for (const AbaqusKeyword *keyword : scope.keywords) {
      mesh.keywords.insert(keyword->name);
      if (keyword->name == "nset" && keyword->has("elset"))
        add_nodes_of_elements(scope, *keyword);
      else if (keyword->name == "nset" || keyword->name == "elset")
        (keyword->name == "nset" ? nodes : elements).read_set(scope, *keyword);
    }
    for (const AbaqusKeyword *keyword : scope.keywords)
      if (keyword->name == "surface")
        read_surface(scope, *keyword);
      else if (keyword->name == "solid section" && keyword->has("elset") && keyword->has("material"))
        read_section(scope, *keyword);
    for (std::size_t e = first_element; is_one_of_several && !scope.name.empty() && e < mesh.elements.size(); ++e)
      implied.set(scope.name).insert(e);
  }

  void add_nodes_of_elements(const Scope &scope, const AbaqusKeyword &keyword) {
    std::set<std::size_t> &members = nodes.set(scope.prefix() + keyword.value("nset"));
    for (const std::size_t element : elements.named(scope.prefix(), keyword.value("elset"), keyword.where))
      members.insert(mesh.elements[element].nodes.begin(), mesh.elements[element].nodes.end());
  }
};

} // namespace

MeshFile read_abaqus_file(const std::filesystem::path &file, const Location &named_at,
                          const AbaqusNodeCount &node_count) {
  const std::vector<AbaqusKeyword> keywords = read_abaqus_keywords(file, named_at);
  Builder builder{node_count};
  const std::vector<Scope> scopes = scopes_of(keywords);
  for (const Scope &scope : scopes)
    builder.read(scope, scopes.size() > 2);
  std::set<std::string> taken;
  for (const auto &set : builder.elements.sets)
    taken.insert(set.first.substr(set.first.find('.') + 1));
  for (auto &[key, set] : builder.implied.sets)
    if (taken.count(key) == 0)
      builder.elements.sets.emplace(key, std::move(set));
  builder.mesh.node_sets = builder.nodes.finished_sets();
  builder.mesh.element_sets = builder.elements.finished_sets();
  return std::move(builder.mesh);
}

} // namespace alveole
