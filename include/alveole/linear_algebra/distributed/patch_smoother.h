#pragma once

#include <alveole/linear_algebra/distributed/band_cholesky.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/linear_algebra/distributed/row_products.h>

namespace alveole {

/// Multiplicative Schwarz on overlapping patches of nodes, also across ranks, so that it converges without damping.
/// It holds the iterate. Arrays hold the rows that this rank owns. All functions are collective.
class PatchSmoother {
public:
  enum class Sweep { forward, backward };

  PatchSmoother(const NodeMatrix &matrix, std::vector<Nodes> patches);

  /// For the matrix's present values. Returns false if a patch is not positive definite.
  bool factorise();

  /// Sets the iterate to zero.
  void start(const double *right_side);
  void sweep(Sweep direction);
  void residual(double *values);
  void add(const double *correction);
  void solution(double *values) const;

  std::size_t phases() const { return phases_.size(); }

private:
  const NodeMatrix::Rows &rows_of(std::uint32_t node) const;
  void residual_of(std::uint32_t node, double *values);
  int gather_band(const Nodes &patch, std::vector<int> &places, std::vector<double> &band) const;
  void relax(std::size_t patch);

  const NodeMatrix &matrix_;
  std::size_t width_;
  RowProducts multiply_rows_;
  Nodes ghosts_; ///< the other ranks' nodes in this rank's patches
  std::vector<NodeMatrix::Rows> ghost_rows_;
  std::unique_ptr<NodeLayout> layout_;

  // These hold local indices of the layout.
  std::vector<Nodes> columns_; ///< by node
  std::vector<Nodes> patches_;

  std::vector<std::vector<std::size_t>> phases_;
  std::vector<BandCholesky> factors_;
  NodalValues right_side_;
  NodalValues iterate_;
  std::vector<double> neighbours_; ///< scratch, as are the next two
  std::vector<double> change_;
  std::vector<float> work_;
};

} // namespace alveole
