#include <alveole/mesh/local_mesh.h>

#include <algorithm>
#include <cmath>

namespace alveole {

Point LocalMesh::combine(std::size_t cell, const std::vector<double> &weights) const {
  Point sum{};
  for (std::size_t node = 0; node < weights.size(); ++node)
    for (int axis = 0; axis < dim; ++axis)
      sum[axis] += weights[node] * positions[nodes_of(cell)[node]][axis];
  return sum;
}

double LocalMesh::size_of(std::size_t cell) const {
  const std::uint32_t *centre = nodes_of(cell) + nodes_per_cell() / 2;
  double size = 0;
  for (int axis = 0, stride = 1; axis < dim; ++axis, stride *= 3) {
    const Point &from = positions[*(centre - stride)];
    const Point &to = positions[*(centre + stride)];
    size = std::max(size, std::hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]));
  }
  return size;
}

void LocalMesh::interpolate_hanging(NodalValues &values, int width) const {
  for (const Constraint &hanging : hanging_nodes)
    for (int component = 0; component < width; ++component) {
      double value = 0;
      for (const auto &[master, weight] : hanging.masters)
        value += weight * values[master * width + component];
      values[hanging.index * width + component] = value;
    }
}

void LocalMesh::condense_hanging(NodalValues &forces, int width) const {
  for (const Constraint &hanging : hanging_nodes)
    for (int component = 0; component < width; ++component) {
      double &force = forces[hanging.index * width + component];
      for (const auto &[master, weight] : hanging.masters)
        forces[master * width + component] += weight * force;
      force = 0;
    }
  layout->sum_shares(forces, width);
}

} // namespace alveole
