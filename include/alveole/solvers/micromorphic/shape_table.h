#pragma once

#include <alveole/core/aligned.h>
#include <alveole/mesh/reference_cell.h>
#include <alveole/solvers/micromorphic/element_kernels.h>

#include <Eigen/Core>

namespace alveole::micromorphic {

/// The quadratic shape functions at `points` of the reference cell. Each point has `per_point` rows: the slopes along
/// the reference directions, and then the value if there is room for it.
template <int dim, int points, int per_point> class ShapeTable {
public:
  static constexpr int nodes = reference_cell::power(3, dim);
  static constexpr int rows = points * per_point;

  /// A column for each of up to 12 fields.
  template <int count> using Fields = Eigen::Matrix<double, count, Eigen::Dynamic, 0, count, 12>;
  using AtNodes = Fields<nodes>;
  using AtPoints = Fields<ElementKernels::padded(rows)>;
  using Fluxes = Fields<rows>;
  using Integrals = Fields<ElementKernels::padded(nodes)>;

  explicit ShapeTable(const std::vector<Point> &places)
      : by_node_(AtPoints::RowsAtCompileTime * nodes), by_row_(Integrals::RowsAtCompileTime * rows) {
    for (int row = 0; row < rows; ++row) {
      const int direction = row % per_point;
      const std::vector<double> shapes = reference_cell::lagrange(reference_cell::nodes, dim, places[row / per_point],
                                                                  direction < dim ? direction : -1);
      for (int node = 0; node < nodes; ++node)
        by_node_[node * AtPoints::RowsAtCompileTime + row] = by_row_[row * Integrals::RowsAtCompileTime + node] =
            shapes[node];
    }
  }

  /// The rows of one point, by node.
  Eigen::Matrix<double, per_point, nodes> at(int point) const {
    return Eigen::Map<const Eigen::Matrix<double, AtPoints::RowsAtCompileTime, nodes>>(by_node_.data())
        .template middleRows<per_point>(point * per_point);
  }

  AtPoints evaluate(const AtNodes &fields) const {
    AtPoints result(int{AtPoints::RowsAtCompileTime}, fields.cols());
    kernels_.multiply(result.rows(), nodes, fields.cols(), by_node_.data(), fields.data(), result.data());
    return result;
  }

  /// The transpose of that.
  Integrals integrate(const Fluxes &fluxes) const {
    Integrals result(int{Integrals::RowsAtCompileTime}, fluxes.cols());
    kernels_.multiply(result.rows(), rows, fluxes.cols(), by_row_.data(), fluxes.data(), result.data());
    return result;
  }

private:
  ElementKernels kernels_ = ElementKernels::choose();
  Aligned<double> by_node_, by_row_;
};

} // namespace alveole::micromorphic
