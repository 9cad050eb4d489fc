#pragma once

#include <alveole/core/section.h>
#include <alveole/mesh/local_mesh.h>

namespace alveole::micromorphic {

/// Where the user wants to measure.
struct ProbeSites {
  struct Input {
    Section parent;
    Section section = parent.subsection("Probes");
    Parameter<std::string> points = section.text(
        "Points", "",
        "As in 'equator: 1, 0; pole: 0, 1'. A missing coordinate is 0. Each gives results and columns of history.csv.");
    Parameter<std::string> lines =
        section.text("Lines", "", "As in 'ligament: 1, 0 to 20, 0'. Each gives <label>.csv for the last state.");
    Parameter<int> samples =
        section.integer("Points per line", 401, Range::closed(2, 100000), "Evenly spaced, with both ends.");
  };

  /// A run of `positions`: one for a point, many for a line.
  struct Probe {
    std::string label;
    std::size_t first;
    std::size_t count;
  };

  /// A point or an end of a line outside the mesh is an InputError. A line skips the holes that it crosses. Collective.
  ProbeSites(const Input &input, const LocalMesh &mesh, double mesh_diameter);

  std::vector<Point> positions;
  std::vector<Probe> points;
  std::vector<Probe> lines;
};

} // namespace alveole::micromorphic
