#pragma once

#include <alveole/homogenization/cell_buckling.h>
#include <alveole/output/output.h>
#include <alveole/solvers/foam/frame.h>

namespace alveole::foam {

struct Picture {
  std::string label;
  Grid grid;
};

/// The frames of the report's scenes.
struct Pictures {
  std::vector<Picture> stresses, modes;

  /// Collective, with the root's pictures.
  void show(Output &output, const Communicator &communicator) const;
};

/// The cell at rest, then under each of the six unit stresses scaled to a strain of 1 %.
std::vector<Picture> stress_pictures(const Frame &frame, const ElasticCell &cell);

/// A mode of a supercell of `cells`, over enough cells to show its wave if the lattice is small.
Grid mode_picture(const Frame &frame, const DividedFrame &divided, const Shift &cells, const CellMode &mode);

} // namespace alveole::foam
