#pragma once

#include <alveole/core/log.h>
#include <alveole/core/section.h>
#include <alveole/lattice/network.h>

namespace alveole {

/// The parameters that name a user's network. They are declared in `section` itself.
struct NetworkFileInput {
  Section section;
  Parameter<std::filesystem::path> file =
      section.file("File", "The struts: a Gmsh .msh file with lines, an Abaqus .inp file with beams, or a table with "
                           "the columns x1, y1, z1, x2, y2, z2 or joint1, joint2, and optionally size.");
  Parameter<std::filesystem::path> joints_file =
      section.file("Joints file", "For a table with joint1 and joint2: a table with the columns joint, x, y, z.");
  Parameter<std::string> set_sizes = section.text(
      "Set sizes", "", "Sizes of struts by Abaqus element set or Gmsh physical group, as in 'thick: 0.2; thin: 0.1'.");
  Parameter<double> tolerance = section.number("Tolerance", 1e-5, Range::closed(1e-12, 0.05), "",
                                               "Joints closer than this share of the network's longest side are one.");
};

/// Chooses the reader by the file's content, and merges the joints. A missing z is 0. It does not communicate.
Network read_network(const NetworkFileInput &input, Log &log);

/// The input's tolerance as a length.
double joint_tolerance(const NetworkFileInput &input, const Network &network);

} // namespace alveole
