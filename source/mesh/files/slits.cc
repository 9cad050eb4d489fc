#include <alveole/mesh/files/body.h>

#include <fmt/core.h>

#include <cmath>

namespace alveole::mesh_import {
namespace {

/// Clear of both ends, for a node at an end is a duplicate. The tolerance allows for coordinates of few digits.
bool lies_between(const Point &point, const Point &from, const Point &to) {
  Point chord{}, offset{};
  double square = 0, along = 0;
  for (int axis = 0; axis < 3; ++axis) {
    chord[axis] = to[axis] - from[axis];
    offset[axis] = point[axis] - from[axis];
    square += chord[axis] * chord[axis];
    along += chord[axis] * offset[axis];
  }
  const Point across = cross(chord, offset);
  return along > 0.01 * square && along < 0.99 * square && std::hypot(across[0], across[1], across[2]) < 1e-4 * square;
}

/// The first such node along an edge shares an outer face with the edge's end, so no search in space is needed.
std::vector<std::string> hanging_nodes(const Body &body, const Cells &cells) {
  std::map<std::size_t, std::map<std::size_t, std::size_t>> lines; // from a corner to a corner: an element with both
  for (const auto &[corners, face] : cells.faces)
    for (const std::size_t from : corners)
      for (const std::size_t to : corners)
        if (face.is_outer && from != to)
          lines[from].emplace(to, face.element);

  std::map<std::size_t, std::size_t> element_at;
  for (const auto &[from, ends] : lines)
    for (const auto &[to, element] : ends)
      for (const auto &[node, neighbour] : ends)
        if (neighbour != element && lies_between(body.position(node), body.position(from), body.position(to)))
          element_at.emplace(node, element);

  std::vector<std::string> found;
  found.reserve(element_at.size());
  for (const auto &[node, element] : element_at)
    found.push_back(fmt::format("node {} at {} lies on a side of element {}", body.source.nodes[node].label,
                                body.describe_point(body.position(node)),
                                body.source.elements[body.elements[element].source].label));
  return found;
}

bool has_a_triangle_on_it(const Nodes &corners, const Cells &cells) {
  for (std::size_t left_out = 0; corners.size() == 4 && left_out < 4; ++left_out) {
    Nodes triangle = corners;
    triangle.erase(triangle.begin() + static_cast<std::ptrdiff_t>(left_out));
    if (cells.faces.count(triangle) > 0)
      return true;
  }
  return false;
}

} // namespace

void warn_of_slits(const Body &body, const Cells &cells, Log &log) {
  std::vector<std::string> found = hanging_nodes(body, cells);
  for (const auto &[corners, face] : cells.faces)
    if (face.is_outer && has_a_triangle_on_it(corners, cells))
      found.push_back("a triangle lies on a quadrilateral face of " + body.describe(body.elements[face.element]));
  if (!found.empty())
    log.warning(fmt::format("Some elements do not meet face to face: {}. They are not joined there, which leaves a "
                            "slit. Unless that is a crack, mesh both sides with the same nodes and faces.",
                            first_few(found, 4)));
}

} // namespace alveole::mesh_import
