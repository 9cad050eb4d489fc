#include <alveole/core/names.h>
#include <alveole/core/text.h>
#include <alveole/mesh/coarse_mesh.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace alveole {
namespace {

std::size_t index_of(const std::string &label, const std::vector<std::string> &names, const std::string &kind,
                     const std::string &kinds, const Location &where) {
  if (const auto found = find_name(label, names))
    return *found;
  std::vector<std::string> known;
  for (const std::string &name : names)
    if (!name.empty())
      known.push_back(text::quote_label(name));
  throw InputError(where, fmt::format("unknown {} '{}'", kind, text::excerpt(label)),
                   text::suggest(label, known, kinds));
}

} // namespace

std::vector<CoarseMesh::Face> CoarseMesh::outer_faces() const {
  std::map<std::vector<std::uint32_t>, Face> unpaired;
  for (int face = 0; face < 2 * dim; ++face) {
    const std::vector<int> corners = reference_cell::on_face(reference_cell::corners, dim, face);
    for (std::uint32_t cell = 0; cell < cells.size(); ++cell) {
      std::vector<std::uint32_t> key;
      key.reserve(corners.size());
      for (const int corner : corners)
        key.push_back(cells[cell].vertices[corner]);
      std::sort(key.begin(), key.end());
      if (const auto [place, is_new] = unpaired.emplace(key, Face{cell, face}); !is_new)
        unpaired.erase(place);
    }
  }
  std::vector<Face> faces;
  faces.reserve(unpaired.size());
  for (const auto &entry : unpaired)
    faces.push_back(entry.second);
  return faces;
}

std::vector<Point> CoarseMesh::nodes_of(const Face &face) const {
  const std::vector<Point> reference = reference_cell::grid(reference_cell::nodes, dim);
  std::vector<Point> positions;
  for (const int node : reference_cell::on_face(reference_cell::nodes, dim, face.face))
    positions.push_back(shape(face.cell, reference[node]));
  return positions;
}

void CoarseMesh::name_boundary(const std::string &name, const std::vector<Face> &faces,
                               const std::function<bool(const Point &)> &on_it) {
  Boundary boundary{name, {}};
  for (const Face &face : faces)
    if (const std::vector<Point> nodes = nodes_of(face); std::all_of(nodes.begin(), nodes.end(), on_it))
      boundary.faces.push_back(face);
  const auto taken = [&](const Boundary &other) { return text::same_name(other.name, name); };
  if (!boundary.faces.empty() && std::none_of(boundaries.begin(), boundaries.end(), taken))
    boundaries.push_back(boundary);
}

void CoarseMesh::name_sides() {
  const std::vector<Face> faces = outer_faces();
  const std::array<Point, 2> box = bounding_box();
  const std::array<const char *, 6> names = {"left", "right", "bottom", "top", "back", "front"};
  for (int side = 0; side < 2 * dim; ++side) {
    const int axis = side / 2;
    name_boundary(names[side], faces, [&](const Point &point) {
      return std::abs(point[axis] - box[side % 2][axis]) <= 1e-8 * (box[1][axis] - box[0][axis]);
    });
  }
  name_boundary("all", faces, [](const Point &) { return true; });
}

void CoarseMesh::prefer_regions(std::vector<std::size_t> indices) {
  std::sort(indices.begin(), indices.end());
  for (const std::size_t region : indices)
    if (region < region_cells.size())
      for (const std::uint32_t cell : region_cells[region])
        if (static_cast<std::size_t>(cells[cell].region) < region_cells.size())
          cells[cell].region = static_cast<int>(region);
}

std::array<Point, 2> CoarseMesh::bounding_box() const {
  std::array<Point, 2> box = {vertices.front(), vertices.front()};
  for (const Point &vertex : vertices)
    for (int axis = 0; axis < dim; ++axis) {
      box[0][axis] = std::min(box[0][axis], vertex[axis]);
      box[1][axis] = std::max(box[1][axis], vertex[axis]);
    }
  return box;
}

double CoarseMesh::diameter() const {
  const auto [low, high] = bounding_box();
  return std::hypot(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
}

std::size_t CoarseMesh::boundary_index(const std::string &label, const Location &where) const {
  return index_of(label, names_of(boundaries), "boundary", "boundaries", where);
}

std::size_t CoarseMesh::region_index(const std::string &label, const Location &where) const {
  return index_of(label, regions, "region", "regions", where);
}

std::string CoarseMesh::description() const {
  const auto [low, high] = bounding_box();
  std::vector<std::string> extents;
  for (int axis = 0; axis < dim; ++axis)
    extents.push_back(fmt::format("{} from {:.6g} to {:.6g}", "xyz"[axis], low[axis], high[axis]));
  return fmt::format("Coarse mesh: {} cells, {}\n  boundaries: {}{}", cells.size(), text::join(extents),
                     text::join(names_of(boundaries)),
                     regions.size() > 1 ? "\n  regions: " + text::join({regions.begin() + 1, regions.end()}) : "");
}

} // namespace alveole
