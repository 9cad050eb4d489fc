#include <alveole/core/decimal_comma.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/abaqus_assembly.h>

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace alveole {
namespace {

/// A translation, then a rotation about an axis through two points.
Eigen::Isometry3d placement_of(const AbaqusKeyword &instance) {
  Eigen::Isometry3d placement = Eigen::Isometry3d::Identity();
  for (const AbaqusKeyword::Line &line : instance.lines) {
    const Eigen::Vector3d point(line.number(0), line.number(1), line.number(2));
    const auto is_zero = [](const std::string &field) { return text::to_number(field).value_or(0) == 0; };
    if (line.fields.size() <= 3 || std::all_of(line.fields.begin(), line.fields.end(), is_zero)) {
      placement.pretranslate(point);
    } else if (line.fields.size() < 6) {
      throw InputError(line.where, "a translation has three numbers, and a rotation seven", decimal_comma_remedy);
    } else if (line.number(6) != 0) {
      const Eigen::Vector3d axis = Eigen::Vector3d(line.number(3), line.number(4), line.number(5)) - point;
      if (axis.norm() == 0)
        throw InputError(line.where, "the two points of the instance's axis coincide", "Give two different points.");
      placement.pretranslate(-point);
      placement.prerotate(Eigen::AngleAxisd(line.number(6) * M_PI / 180, axis.normalized()));
      placement.pretranslate(point);
    }
  }
  return placement;
}

void refuse_if_unsupported(const AbaqusKeyword &keyword) {
  static const std::set<std::string> generators = {"ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy", "import"};
  const bool other_axes =
      (keyword.name == "system" && !keyword.lines.empty()) ||
      (keyword.name == "node" && keyword.has("system") && !text::same_name(keyword.value("system"), "R"));
  if (other_axes || generators.count(keyword.name) > 0)
    throw InputError(keyword.where,
                     fmt::format("this *{} makes or moves nodes or elements, and is not read", keyword.name),
                     "Export the mesh with every node and element listed, in the global x, y and z.");
}

} // namespace

std::vector<AbaqusScope> scopes_of(const std::vector<AbaqusKeyword> &keywords) {
  std::map<std::string, AbaqusScope> parts;
  std::vector<AbaqusScope> scopes;
  AbaqusScope outer;
  AbaqusScope *current = &outer;
  for (const AbaqusKeyword &keyword : keywords) {
    refuse_if_unsupported(keyword);
    if (keyword.name == "part") {
      current = &parts[text::fold(keyword.value("name"))];
      current->name = keyword.value("name");
    } else if (keyword.name == "instance") {
      const auto part = parts.find(text::fold(keyword.value("part")));
      if (part == parts.end())
        throw InputError(keyword.where, fmt::format("there is no part '{}'", text::excerpt(keyword.value("part"))),
                         "Define it with *PART before its instance.");
      current = &scopes.emplace_back(AbaqusScope{keyword.value("name"), part->second.keywords, placement_of(keyword)});
    } else if (keyword.name == "end part" || keyword.name == "end instance") {
      current = &outer;
    } else {
      current->keywords.push_back(&keyword);
    }
  }
  if (scopes.empty()) // parts without an assembly stay where they were drawn
    for (const auto &part : parts)
      scopes.push_back(part.second);
  scopes.push_back(outer);
  return scopes;
}

} // namespace alveole
