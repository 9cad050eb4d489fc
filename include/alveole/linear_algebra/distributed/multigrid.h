#pragma once

#include <alveole/linear_algebra/distributed/coarse_space.h>
#include <alveole/linear_algebra/distributed/factorisation.h>
#include <alveole/linear_algebra/distributed/patch_smoother.h>

#include <string>

namespace alveole {

/// One symmetric multigrid cycle: patch smoothers, Galerkin matrices, and a factorisation on the coarsest level.
/// All functions but description() are collective.
class Multigrid {
public:
  Multigrid(const NodeMatrix &matrix, std::vector<GridLevel> levels);

  /// For the matrix's present values. Returns false if they are found not to be positive definite.
  bool update();

  /// Both hold the rows that this rank owns.
  void apply(const double *residual, double *correction) { cycle(0, residual, correction); }

  /// The sizes of the levels, for the log.
  const std::string &description() const { return description_; }

private:
  struct Level {
    PatchSmoother smoother;
    CoarseSpace coarser;
    std::size_t unknowns; ///< on this rank
    int visits;           ///< for each one to the finer level
  };

  void cycle(std::size_t depth, const double *right_side, double *solution);

  std::vector<Level> levels_;
  std::unique_ptr<Factorisation> coarsest_;
  std::string description_;
};

} // namespace alveole
