#pragma once

#include <alveole/solvers/micromorphic/body.h>

#include <map>

namespace alveole::micromorphic {

/// Integrals over the boundaries and the volume of one mesh. They are this rank's shares.
class AppliedLoads {
public:
  AppliedLoads(const Problem &problem, const LocalMesh &mesh, const Body &body);

  /// The nodal forces of all loads. `totals` gets their resultants, three entries for each boundary.
  NodalValues forces(double time, std::vector<double> &totals) const;

  /// The integrals over a reported boundary of u_x, u_y, u_z and 1.
  std::vector<double> displacement_integrals(std::size_t boundary, const NodalValues &values) const;

private:
  struct Station {
    std::size_t cell;
    const std::vector<double> *shape_values;
    Point position;
    Point normal; ///< outward, on a boundary
    double measure;
  };

  void add_face(const LocalMesh::Face &face, std::vector<Station> &stations);
  Station station_at(std::size_t cell, const Point &reference, double measure);

  const Problem &problem_;
  const LocalMesh &mesh_;
  std::map<Point, std::vector<double>> shape_values_;                   ///< by reference point
  std::map<std::optional<std::size_t>, std::vector<Station>> stations_; ///< by boundary; none is the volume
};

} // namespace alveole::micromorphic
