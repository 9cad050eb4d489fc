#pragma once

#include <alveole/mesh/local_mesh.h>

#include <limits>

namespace alveole {

/// Where a point lies in a distributed mesh.
struct PointPlace {
  struct Hit {
    std::size_t cell;
    Point reference;
  };

  double distance = std::numeric_limits<double>::infinity(); ///< from the mesh; infinite if not close to a cell
  int region = 0;                                            ///< on an interface, the first of the regions
  std::vector<Hit> hits; ///< this rank's cells of that region that touch the point, or come nearest
};

/// Cells whose distances differ by less than `tie` count as equally near. Collective.
std::vector<PointPlace> find_points(const LocalMesh &mesh, const std::vector<Point> &points, double tie);

} // namespace alveole
