#include <alveole/core/text.h>
#include <alveole/mesh/files/body.h>

#include <fmt/core.h>

#include <algorithm>

namespace alveole::mesh_import {
namespace {

using FaceEntry = std::pair<const Nodes, Cells::ElementFace>;

class Namer {
public:
  Namer(const Body &body, Cells &cells)
      : body_(body), cells_(cells), is_corner_(body.source.nodes.size()), faces_from_(body.source.nodes.size()) {
    for (const FaceEntry &face : cells.faces) {
      faces_from_[face.first[0]].push_back(&face);
      for (const std::size_t node : face.first)
        is_corner_[node] = true;
    }
    for (const Element &element : body.others)
      other_of_[element.source] = &element;
    for (const MeshFile::Node &node : body.source.nodes)
      if (const std::size_t dot = node.label.rfind('.'); dot != std::string::npos)
        instances_.insert(node.label.substr(0, dot));
    const auto count = [&](const auto &sets) {
      for (const auto &set : sets)
        full_names_[text::fold(without_instance(set.first))].insert(text::fold(set.first));
    };
    count(body.source.element_sets);
    count(body.source.node_sets);
    count(body.source.surfaces);
  }

  std::vector<std::string> unused, in_part;

  /// Faces that are listed as such come before nodes of the same name.
  void name_all() {
    for (const auto &[name, sides] : body_.source.surfaces)
      add_surface(name, sides);
    std::set<std::string> of_elements;
    for (const auto &[name, members] : body_.source.element_sets)
      if (!is_list_for_surface(name) && add_element_set(name, members))
        of_elements.insert(name);
    for (const auto &[name, nodes] : body_.source.node_sets)
      add_node_set(name, nodes, of_elements.count(name) > 0);
    finish_regions();
  }

private:
  std::string without_instance(const std::string &name) const {
    for (std::size_t dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1))
      if (instances_.count(name.substr(0, dot)) > 0)
        return name.substr(dot + 1);
    return name;
  }

  /// A set keeps its instance's name only where it needs it. Quotes and line ends cannot be typed in a label.
  std::string label_of(const std::string &name) const {
    std::string label = full_names_.at(text::fold(without_instance(name))).size() == 1 ? without_instance(name) : name;
    std::replace_if(
        label.begin(), label.end(), [](unsigned char c) { return c == '"' || c < ' '; }, '_');
    return label.empty() ? "_" : label;
  }

  /// Abaqus/CAE writes "_Top_S3" for the elements of the surface Top.
  bool is_list_for_surface(const std::string &name) const {
    const std::string own = without_instance(name);
    return !body_.source.surfaces.empty() && own.size() > 4 && own[0] == '_' &&
           own.compare(own.size() - 3, 2, "_S") == 0;
  }

  bool add_boundary(const std::string &name, const std::vector<const FaceEntry *> &faces) {
    if (faces.empty())
      return false;
    if (!boundary_names_.insert(label_of(name)).second)
      return true;
    CoarseMesh::Boundary &boundary = cells_.mesh.boundaries.emplace_back(CoarseMesh::Boundary{label_of(name), {}});
    std::set<const FaceEntry *> seen;
    for (const FaceEntry *face : faces)
      if (seen.insert(face).second)
        boundary.faces.insert(boundary.faces.end(), face->second.faces.begin(), face->second.faces.end());
    return true;
  }

  bool find_face(const Nodes &corners, std::vector<const FaceEntry *> &faces) const {
    const auto found = cells_.faces.find(corners);
    if (found != cells_.faces.end())
      faces.push_back(&*found);
    return found != cells_.faces.end();
  }

  void report(const std::string &name, bool is_used, bool is_complete) {
    if (!is_used)
      unused.push_back(label_of(name));
    else if (!is_complete)
      in_part.push_back(label_of(name));
  }

  void add_surface(const std::string &name, const std::vector<MeshFile::Side> &sides) {
    constexpr int most_faces = 6;
    std::vector<const FaceEntry *> faces;
    bool is_complete = true;
    for (const auto &[element, number] : sides) {
      const MeshFile::Element &source = body_.source.elements[element];
      if (const auto other = other_of_.find(element); other != other_of_.end())
        is_complete = find_face(other->second->nodes_at(other->second->type->all()), faces) && is_complete;
      else if (number != 0)
        is_complete = find_face(abaqus_face(source, number), faces) && is_complete;
      else
        for (int any = 1; any <= most_faces; ++any)
          if (find_face(abaqus_face(source, any), faces) && !faces.back()->second.is_outer)
            faces.pop_back();
    }
    report(name, add_boundary(name, faces), is_complete);
  }

  /// Returns whether it is a region.
  bool add_element_set(const std::string &name, const std::vector<std::size_t> &members) {
    std::vector<const FaceEntry *> faces;
    std::set<std::size_t> elements;
    bool is_complete = true;
    for (const std::size_t member : members)
      if (body_.element_of[member] != Body::none)
        elements.insert(body_.element_of[member]);
      else if (const auto other = other_of_.find(member); other != other_of_.end())
        is_complete = find_face(other->second->nodes_at(other->second->type->all()), faces) && is_complete;
    std::vector<std::uint32_t> cells;
    for (const std::size_t element : elements)
      for (std::size_t cell = cells_.starts[element]; cell < cells_.starts[element + 1]; ++cell)
        cells.push_back(cell);
    if (!cells.empty())
      regions_.emplace_back(label_of(name), std::move(cells));
    report(name, add_boundary(name, faces) || !elements.empty(), is_complete || !elements.empty());
    return !elements.empty();
  }

  /// The outer faces between its nodes, or else the inner ones if no element lies between them. Beside a region of the
  /// same name, it is meant to have inner nodes.
  void add_node_set(const std::string &name, const Nodes &nodes, bool is_region) {
    const std::set<std::size_t> members(nodes.begin(), nodes.end());
    const auto is_member = [&](std::size_t node) { return members.count(node) > 0; };
    std::vector<const FaceEntry *> outer, inner;
    bool has_depth = false;
    for (const std::size_t node : members)
      for (const FaceEntry *face : faces_from_[node])
        if (std::all_of(face->first.begin(), face->first.end(), is_member)) {
          (face->second.is_outer ? outer : inner).push_back(face);
          const Element &element = body_.elements[face->second.element];
          has_depth = has_depth ||
                      std::all_of(element.nodes.begin(),
                                  element.nodes.begin() + static_cast<long>(element.type->corner_count()), is_member);
        }
    const std::vector<const FaceEntry *> &faces = outer.empty() && !has_depth ? inner : outer;
    std::set<std::size_t> left = members;
    for (const FaceEntry *face : faces)
      for (const std::size_t node : face->first)
        left.erase(node);
    const bool is_complete = std::none_of(left.begin(), left.end(), [&](std::size_t node) { return is_corner_[node]; });
    const bool is_inside = is_region && !is_complete && has_depth;
    if (!is_inside)
      report(name, add_boundary(name, faces), is_complete);
  }

  void finish_regions() {
    CoarseMesh &mesh = cells_.mesh;
    std::stable_sort(regions_.begin(), regions_.end(),
                     [](const auto &a, const auto &b) { return a.second.size() > b.second.size(); });
    mesh.region_cells.emplace_back();
    std::vector<std::size_t> all;
    for (auto &[name, cells] : regions_) {
      all.push_back(mesh.regions.size());
      mesh.regions.push_back(name);
      mesh.region_cells.push_back(std::move(cells));
    }
    mesh.prefer_regions(all);
  }

  const Body &body_;
  Cells &cells_;
  std::vector<bool> is_corner_;
  std::vector<std::vector<const FaceEntry *>> faces_from_; ///< by their lowest node
  std::map<std::size_t, const Element *> other_of_;
  std::map<std::string, std::set<std::string>> full_names_;
  std::set<std::string> instances_, boundary_names_;
  std::vector<std::pair<std::string, std::vector<std::uint32_t>>> regions_;
};

} // namespace

void name_parts(const Body &body, Cells &cells, Log &log) {
  Namer namer(body, cells);
  namer.name_all();
  const char *face = body.dim == 2 ? "edge" : "face";
  if (!namer.unused.empty())
    log.note(fmt::format("These sets hold no whole {0} or element, so they are no boundaries: {1}. Supports and loads "
                         "act on {0}s, not on single nodes.",
                         face, first_few(namer.unused, 20)));
  if (!namer.in_part.empty())
    log.note(fmt::format("These sets also hold nodes that lie on none of their {0}s: {1}. Only the {0}s count.", face,
                         first_few(namer.in_part, 20)));
}

} // namespace alveole::mesh_import
