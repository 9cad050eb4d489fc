#pragma once

#include <alveole/core/communicator.h>
#include <alveole/homogenization/cell_buckling.h>
#include <alveole/solvers/honeycomb/shell_cell.h>

#include <list>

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
  /// That of the scout's lowest mode, unless it is not worth solving on the accurate mesh.
  std::optional<Eigen::Vector3d> promising_wave(const SolvedBlock &scout, const VoigtVector &stress,
                                                std::optional<double> limit, const Communicator &communicator) const;

  Core slice_; ///< of a tall core one element's height is enough, as the wave vector has a part along z
  double slices_;
  int refinements_;
  int divisions_;
  /// Coarse cells. A high core has two, each of few elements: a low piece of it for the short buckles of the walls, and
  /// the whole for the modes that are as long as the core is high.
  std::list<SolvedBlock> scouts_;
  std::optional<SolvedBlock> accurate_;
};

} // namespace alveole::honeycomb
