#include <alveole/mesh/point_search.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace alveole {
namespace {

double dot(const Point &a, const Point &b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Point miss(const LocalMesh &mesh, std::size_t cell, const Point &reference, const Point &target) {
  const Point reached = mesh.combine(cell, reference_cell::lagrange(reference_cell::nodes, mesh.dim, reference));
  return {target[0] - reached[0], target[1] - reached[1], target[2] - reached[2]};
}

/// Newton's method on the cell's map, kept near the cell; then the nearest point of the reference cell.
Point reference_of(const LocalMesh &mesh, std::size_t cell, const Point &target) {
  Point reference{0.5, 0.5, 0.5};
  double change = 1;
  for (int iteration = 0; iteration < 20 && change > 1e-13; ++iteration) {
    std::array<Point, 3> tangents = {{{}, {}, {0, 0, 1}}};
    for (int axis = 0; axis < mesh.dim; ++axis)
      tangents[axis] = mesh.combine(cell, reference_cell::lagrange(reference_cell::nodes, mesh.dim, reference, axis));
    const Point residual = miss(mesh, cell, reference, target);
    change = 0;
    for (int axis = 0; axis < mesh.dim; ++axis) {
      const Point across = cross(tangents[(axis + 1) % 3], tangents[(axis + 2) % 3]);
      const double moved = std::clamp(reference[axis] + dot(across, residual) / dot(across, tangents[axis]), -0.2, 1.2);
      change = std::max(change, std::abs(moved - reference[axis]));
      reference[axis] = moved;
    }
  }
  for (double &coordinate : reference)
    coordinate = std::clamp(coordinate, 0.0, 1.0);
  return reference;
}

/// The nodes' bounding box, with room for curved faces.
std::array<Point, 2> box_around(const LocalMesh &mesh, std::size_t cell) {
  const double margin = 0.1 * mesh.size_of(cell);
  std::array<Point, 2> box = {mesh.positions[*mesh.nodes_of(cell)], mesh.positions[*mesh.nodes_of(cell)]};
  for (int node = 0; node < mesh.nodes_per_cell(); ++node)
    for (int axis = 0; axis < 3; ++axis) {
      box[0][axis] = std::min(box[0][axis], mesh.positions[mesh.nodes_of(cell)[node]][axis] - margin);
      box[1][axis] = std::max(box[1][axis], mesh.positions[mesh.nodes_of(cell)[node]][axis] + margin);
    }
  return box;
}

} // namespace

std::vector<PointPlace> find_points(const LocalMesh &mesh, const std::vector<Point> &points, double tie) {
  struct Candidate {
    std::size_t point;
    PointPlace::Hit hit;
    double distance;
  };
  std::vector<Candidate> candidates;
  std::vector<double> distances(points.size(), PointPlace().distance);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    const std::array<Point, 2> box = box_around(mesh, cell);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto within = [&](int axis) { return points[i][axis] >= box[0][axis] && points[i][axis] <= box[1][axis]; };
      if (!within(0) || !within(1) || !within(2))
        continue;
      const Point reference = reference_of(mesh, cell, points[i]);
      const Point gap = miss(mesh, cell, reference, points[i]);
      candidates.push_back({i, {cell, reference}, std::sqrt(dot(gap, gap))});
      distances[i] = std::min(distances[i], candidates.back().distance);
    }
  }
  distances = mesh.layout->communicator().min(std::move(distances));
  const auto is_nearest = [&](const Candidate &candidate) {
    return candidate.distance <= distances[candidate.point] + tie;
  };

  std::vector<double> regions(points.size(), std::numeric_limits<int>::max());
  for (const Candidate &candidate : candidates)
    if (is_nearest(candidate))
      regions[candidate.point] = std::min<double>(regions[candidate.point], mesh.cells[candidate.hit.cell].region);
  regions = mesh.layout->communicator().min(std::move(regions));

  std::vector<PointPlace> places(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    if (std::isfinite(distances[i]))
      places[i] = {distances[i], static_cast<int>(regions[i]), {}};
  for (const Candidate &candidate : candidates)
    if (is_nearest(candidate) && mesh.cells[candidate.hit.cell].region == places[candidate.point].region)
      places[candidate.point].hits.push_back(candidate.hit);
  return places;
}

} // namespace alveole
