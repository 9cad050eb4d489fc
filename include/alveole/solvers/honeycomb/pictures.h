#pragma once

#include <alveole/output/grid.h>
#include <alveole/solvers/honeycomb/stability.h>

namespace alveole::honeycomb {

/// A block one box wide is drawn twice, so that a whole cell is seen.
inline Shift shown_copies(const Shift &cells) { return {cells.x() == 1 ? 2 : 1, 1, 1}; }

/// So many copies of the block under one macroscopic strain, with the wall thickness.
Grid strained_picture(const SolvedBlock &block, const VoigtVector &strain, const Shift &copies);

/// So many copies of the block in one of its modes, whose largest displacement is scaled to `amplitude`.
Grid mode_picture(const SolvedBlock &block, const CellMode &mode, double amplitude, const Shift &copies);

} // namespace alveole::honeycomb
