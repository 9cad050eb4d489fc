#pragma once

#include <alveole/core/communicator.h>
#include <alveole/homogenization/cell_buckling.h>
#include <alveole/solvers/honeycomb/shell_cell.h>

namespace alveole::honeycomb {

/// A block of cells, solved for the six strains.
struct SolvedBlock {
  /// Every rank solves it.
  SolvedBlock(const Core &core, const WallMesh &mesh, ShellCell::Shape shape, const Shift &cells = Shift::Ones())
      : cell(core, mesh, shape), elastic(supercell(cell.model(), cells)) {}

  /// It refers to this object.
  CellBuckling buckling(const VoigtVector &stress) const { return {elastic.model(), cell.geometric(elastic, stress)}; }

  /// For each stress, up to `count` modes that repeat with the block. The ranks share the stresses, and all get all.
  std::vector<std::vector<CellMode>> periodic_modes(const std::vector<VoigtVector> &stresses, int count,
                                                    const Communicator &communicator) const;

  ShellCell cell;
  ElasticCell elastic;
};

/// The lowest modes of any wave length. A coarse mesh finds the wave vector, and the accurate one the stress.
class BlochWaves {
public:
  BlochWaves(const Core &core, int refinements, int divisions);

  /// Collective. Nothing comes back unless the mode's factor is below `limit`.
  std::optional<CellMode> lowest_mode(const VoigtVector &stress, std::optional<double> limit,
                                      const Communicator &communicator);

  /// The block that a mode which was found belongs to.
  const SolvedBlock &block() const { return accurate_.value(); }

  /// Per 2w along x, per 2b along y and per height along z.
  Eigen::Vector3d waves_per_box(const CellMode &mode) const;

private:
  /// On the coarse mesh, unless no wave is worth solving on the accurate one. `estimate` is near its factor, or 0.
  std::optional<CellMode> rough_mode(const VoigtVector &stress, double estimate,
                                     const Communicator &communicator) const;

  Core slice_; ///< of a tall core one element's height is enough, as the wave vector has a part along z
  double slices_;
  int refinements_;
  int divisions_;
  SolvedBlock coarse_;
  std::optional<SolvedBlock> accurate_;
};

} // namespace alveole::honeycomb
