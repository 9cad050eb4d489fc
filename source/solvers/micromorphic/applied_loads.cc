#include <alveole/solvers/micromorphic/applied_loads.h>

#include <algorithm>

namespace alveole::micromorphic {

AppliedLoads::AppliedLoads(const Problem &problem, const LocalMesh &mesh, const Body &body)
    : problem_(problem), mesh_(mesh) {
  for (const std::size_t boundary : problem.loading.reported) {
    std::vector<Station> &stations = stations_[boundary];
    for (const LocalMesh::Face &face : mesh.boundaries[boundary])
      add_face(face, stations);
  }
  const auto &loads = problem.loading.loads;
  if (std::all_of(loads.begin(), loads.end(), [](const Loading::Load &load) { return load.boundary.has_value(); }))
    return;
  std::vector<Station> &inside = stations_[std::nullopt];
  const std::vector<Point> points = reference_cell::grid(reference_cell::gauss3, mesh.dim);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    const Element &element = body.element_at(cell);
    for (int point = 0; point < body.points_per_cell(); ++point)
      inside.push_back(station_at(cell, points[point], element.volume(point)));
  }
}

AppliedLoads::Station AppliedLoads::station_at(std::size_t cell, const Point &reference, double measure) {
  std::vector<double> &values = shape_values_[reference];
  if (values.empty())
    values = reference_cell::lagrange(reference_cell::nodes, mesh_.dim, reference);
  return {cell, &values, mesh_.combine(cell, values), {}, measure};
}

void AppliedLoads::add_face(const LocalMesh::Face &face, std::vector<Station> &stations) {
  const int dim = mesh_.dim;
  const int across = face.face / 2;
  const std::vector<Point> points = reference_cell::grid(reference_cell::gauss3, dim);
  const std::vector<double> weights = reference_cell::gauss_weights(reference_cell::gauss3, dim - 1);
  auto weight = weights.begin();
  for (const int point : reference_cell::on_face(reference_cell::gauss3, dim, face.face)) {
    Point reference = points[point];
    reference[across] = face.face % 2;
    const auto tangent = [&](int direction) {
      return direction < dim
                 ? mesh_.combine(face.cell, reference_cell::lagrange(reference_cell::nodes, dim, reference, direction))
                 : Point{0, 0, problem_.thickness};
    };
    const Point normal = cross(tangent((across + 1) % 3), tangent((across + 2) % 3));
    const double area = std::hypot(normal[0], normal[1], normal[2]);
    Station &station = stations.emplace_back(station_at(face.cell, reference, area * *weight++));
    for (int axis = 0; axis < dim; ++axis)
      station.normal[axis] = (face.face % 2 == 0 ? -1 : 1) * normal[axis] / area;
  }
}

NodalValues AppliedLoads::forces(double time, std::vector<double> &totals) const {
  const int components = problem_.continuum.components();
  NodalValues result(mesh_.layout->size() * components);
  totals.assign(3 * problem_.mesh.boundaries.size(), 0.0);
  Eigen::VectorXd force = Eigen::VectorXd::Zero(components);
  for (const Loading::Load &load : problem_.loading.loads)
    for (const Station &station : stations_.at(load.boundary)) {
      const double size =
          station.measure * load.value({station.position[0], station.position[1], station.position[2], time});
      if (load.row.size() > 0)
        force = size * load.row;
      else
        force.setZero().head(mesh_.dim) = -size * Eigen::Map<const Eigen::VectorXd>(station.normal.data(), mesh_.dim);
      for (int node = 0; node < mesh_.nodes_per_cell(); ++node)
        Eigen::Map<Eigen::VectorXd>(&result[mesh_.nodes_of(station.cell)[node] * components], components) +=
            (*station.shape_values)[node] * force;
      for (int axis = 0; axis < mesh_.dim && load.boundary; ++axis)
        totals[3 * *load.boundary + axis] += force[axis];
    }
  return result;
}

std::vector<double> AppliedLoads::displacement_integrals(std::size_t boundary, const NodalValues &values) const {
  std::vector<double> integrals(4);
  for (const Station &station : stations_.at(boundary)) {
    for (int node = 0; node < mesh_.nodes_per_cell(); ++node)
      for (int axis = 0; axis < mesh_.dim; ++axis)
        integrals[axis] += station.measure * (*station.shape_values)[node] *
                           values[mesh_.nodes_of(station.cell)[node] * problem_.continuum.components() + axis];
    integrals[3] += station.measure;
  }
  return integrals;
}

} // namespace alveole::micromorphic
