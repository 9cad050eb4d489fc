#pragma once

#include <alveole/linear_algebra/distributed/grid_level.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>

namespace alveole {

/// The interpolation P from a coarser mesh, and the matrix PᵀAP. P leaves the eliminated unknowns of A at zero, so the
/// coarser mesh needs no boundary conditions of its own. Arrays hold owned rows. All functions are collective.
class CoarseSpace {
public:
  CoarseSpace(const NodeMatrix &fine, const GridLevel &level);

  const NodeMatrix &matrix() const { return *coarse_; }

  /// For the fine matrix's present values.
  void update_matrix();

  void restrict_to(const double *fine, double *coarse) const;
  void interpolate(const double *coarse, double *fine) const;

private:
  /// In local indices of the layout.
  const Combination &weights_of(std::uint32_t fine_node) const;

  /// The coarse nodes that a fine node's row of AP reaches, sorted.
  Nodes reach_of(const NodeMatrix::Rows &rows);

  void multiply_row(std::uint32_t owned, const Nodes &reach, Nodes &places, std::vector<double> &product) const;
  void settle_diagonal();

  const NodeMatrix &fine_;
  std::size_t width_;
  Nodes ghosts_;                       ///< the other ranks' fine nodes in this rank's rows
  std::vector<Combination> weights_;   ///< of the owned fine nodes, then of the ghosts
  std::unique_ptr<NodeLayout> layout_; ///< of the coarse nodes in them
  std::unique_ptr<NodeMatrix> coarse_;
  std::vector<bool> reached_; ///< scratch
};

} // namespace alveole
