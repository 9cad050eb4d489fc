#include <alveole/mesh/files/body.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole::mesh_import {
namespace {

using Weights = std::vector<double>;

enum class Hand { right, left, tangled };

/// Sums offsets from the first node, so that a coordinate that all nodes share stays exact.
template <class Position> Point offset_of(const Weights &weights, const Position &position) {
  Point sum{};
  for (std::size_t n = 1; n < weights.size(); ++n)
    for (int axis = 0; axis < 3 && weights[n] != 0; ++axis)
      sum[axis] += weights[n] * (position(n)[axis] - position(0)[axis]);
  return sum;
}

std::vector<Point> nodes_of(const Body &body, const Element &element, const ElementType::Cell &cell) {
  const auto position = [&](std::size_t n) -> const Point & { return body.position(element.nodes[n]); };
  std::vector<Point> nodes;
  for (const Weights &weights : cell.weights) {
    Point &node = nodes.emplace_back(offset_of(weights, position));
    for (int axis = 0; axis < 3; ++axis)
      node[axis] += position(0)[axis];
  }
  return nodes;
}

/// Tells which way a cell turns from its Jacobian at the nodes and at the Gauss points.
class HandTest {
public:
  explicit HandTest(int dim) : dim_(dim) {
    for (const auto *abscissae : {&reference_cell::nodes, &reference_cell::gauss2})
      for (const Point &point : reference_cell::grid(*abscissae, dim))
        for (int direction = 0; direction < dim; ++direction)
          slopes_.push_back(reference_cell::lagrange(reference_cell::nodes, dim, point, direction));
  }

  Hand operator()(const std::vector<Point> &nodes) const {
    double lowest = 0, highest = 0, flat = 0;
    for (std::size_t first = 0; first < slopes_.size(); first += dim_) {
      std::array<Point, 3> edges = {Point{}, Point{}, Point{0, 0, 1}};
      double box = 1;
      for (int d = 0; d < dim_; ++d) {
        const Point &edge = edges[d] =
            offset_of(slopes_[first + d], [&](std::size_t n) -> const Point & { return nodes[n]; });
        box *= edge[0] * edge[0] + edge[1] * edge[1] + edge[2] * edge[2];
      }
      const Point normal = cross(edges[0], edges[1]);
      const double jacobian = normal[0] * edges[2][0] + normal[1] * edges[2][1] + normal[2] * edges[2][2];
      lowest = std::min(lowest, jacobian);
      highest = std::max(highest, jacobian);
      flat = std::max(flat, 1e-9 * std::sqrt(box));
    }
    // It may vanish at a node, as at a straight angle or at the tip of a quarter-point element.
    constexpr double rounding = 1e-4;
    return highest > flat && lowest >= -rounding * highest   ? Hand::right
           : -lowest > flat && highest <= -rounding * lowest ? Hand::left
                                                             : Hand::tangled;
  }

private:
  int dim_;
  std::vector<Weights> slopes_;
};

/// Returns whether a node has moved.
bool straighten(Body &body, const Element &element) {
  bool moved = false;
  for (std::size_t n = element.type->corner_count(); n < element.nodes.size(); ++n) {
    const Nodes corners = element.nodes_at(element.type->nodes()[n]);
    Point middle{};
    for (const std::size_t corner : corners)
      for (int axis = 0; axis < 3; ++axis)
        middle[axis] += body.position(corner)[axis] / static_cast<double>(corners.size());
    moved = moved || middle != body.position(element.nodes[n]);
    body.source.nodes[element.nodes[n]].position = middle;
  }
  return moved;
}

class Builder {
public:
  explicit Builder(const Body &body)
      : body_(body), hand_(body.dim),
        cut_(std::any_of(body.elements.begin(), body.elements.end(), [](auto &e) { return !e.type->is_box(); })) {
    cells.mesh.dim = body.dim;
    for (int face = 0; face < 2 * body.dim; ++face)
      face_corners_.push_back(reference_cell::on_face(reference_cell::corners, body.dim, face));
    for (std::size_t element = 0; element < body.elements.size(); ++element)
      add_element(element);
    cells.starts.push_back(cells.mesh.cells.size());
  }

  bool is_cut() const { return cut_; }

  Cells cells;
  std::vector<std::size_t> tangled;

private:
  void add_element(std::size_t index) {
    const Element &element = body_.elements[index];
    cells.starts.push_back(cells.mesh.cells.size());
    const Nodes corners = element.nodes_at(element.type->all());
    bool is_tangled = std::adjacent_find(corners.begin(), corners.end()) != corners.end();
    for (const ElementType::Cell &cell : element.type->cells(cut_)) {
      std::vector<Point> nodes = nodes_of(body_, element, cell);
      std::vector<Corners> vertices = cell.vertices;
      const Hand hand = hand_(nodes);
      is_tangled = is_tangled || hand == Hand::tangled;
      if (hand == Hand::left) { // mirror the first direction
        for (std::size_t first = 0; first < nodes.size(); first += 3)
          std::swap(nodes[first], nodes[first + 2]);
        for (std::size_t first = 0; first < vertices.size(); first += 2)
          std::swap(vertices[first], vertices[first + 1]);
      }
      add_cell(index, vertices, nodes);
    }
    if (is_tangled)
      tangled.push_back(index);
  }

  void add_cell(std::size_t index, const std::vector<Corners> &vertices, const std::vector<Point> &nodes) {
    const Element &element = body_.elements[index];
    const auto number = static_cast<std::uint32_t>(cells.mesh.cells.size());
    CoarseMesh::Cell &cell = cells.mesh.cells.emplace_back();
    for (std::size_t v = 0; v < vertices.size(); ++v) {
      const auto [place, is_new] = vertex_between_.emplace(element.nodes_at(vertices[v]), cells.mesh.vertices.size());
      if (is_new)
        cells.mesh.vertices.push_back(nodes[2 * (v & 1U) + 3 * (v & 2U) + 9 * (v & 4U) / 2]);
      cell.vertices[v] = place->second;
    }
    cells.nodes.insert(cells.nodes.end(), nodes.begin(), nodes.end());

    for (int face = 0; face < 2 * body_.dim; ++face) {
      Corners spanned = 0;
      for (const int corner : face_corners_[face])
        spanned |= vertices[corner];
      if (spanned == element.type->all())
        continue; // inside the element
      Cells::ElementFace &whole =
          cells.faces.try_emplace(element.nodes_at(spanned), Cells::ElementFace{{}, index}).first->second;
      if (whole.element == index)
        whole.faces.push_back({number, face});
      else
        whole.is_outer = false;
    }
  }

  const Body &body_;
  HandTest hand_;
  bool cut_;
  std::vector<std::vector<int>> face_corners_;
  std::map<Nodes, std::uint32_t> vertex_between_;
};

} // namespace

Cells cells_of(Body &body, bool may_straighten, Log &log) {
  constexpr int most_rounds = 10; // straightening an element may tangle its neighbours
  std::set<std::size_t> straightened;
  for (int round = 0;; ++round) {
    Builder builder(body);
    if (builder.tangled.empty()) {
      if (builder.is_cut())
        log.info(fmt::format("The {} elements of the file are cut into {} {}.", body.elements.size(),
                             builder.cells.mesh.cells.size(), body.dim == 2 ? "quadrilaterals" : "hexahedra"));
      if (!straightened.empty())
        log.note(fmt::format("Following the curved boundary would tangle {} of the elements, which keep straight "
                             "edges. A finer mesh there cures this.",
                             straightened.size()));
      return std::move(builder.cells);
    }
    bool moved = false;
    std::vector<std::string> names;
    for (const std::size_t element : builder.tangled) {
      names.push_back(body.describe(body.elements[element]));
      if (may_straighten && round < most_rounds && straighten(body, body.elements[element])) {
        moved = true;
        straightened.insert(element);
      }
    }
    if (!moved)
      throw InputError(body.source.elements[body.elements[builder.tangled[0]].source].where,
                       "the mesh is tangled in " + first_few(names, 4),
                       "Such an element is flat, crosses itself or has an inward corner. Check the order and the "
                       "places of its nodes, or mesh again.");
  }
}

} // namespace alveole::mesh_import
