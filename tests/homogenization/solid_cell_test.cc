#include <alveole/homogenization/elastic_cell.h>

#include <Eigen/LU>
#include <gtest/gtest.h>

namespace alveole {
namespace {

VoigtMatrix isotropic(double lambda, double mu) {
  VoigtMatrix moduli = VoigtVector{2 * mu, 2 * mu, 2 * mu, mu, mu, mu}.asDiagonal();
  moduli.topLeftCorner<3, 3>().array() += lambda;
  return moduli;
}

/// Of a trilinear brick with these edges, among six unknowns for each node.
Eigen::MatrixXd brick_stiffness(const Eigen::Matrix3d &edges, const VoigtMatrix &moduli) {
  const std::vector<Shift> corners = cells_of_block({2, 2, 2});
  Eigen::MatrixXd stiffness = Eigen::MatrixXd::Zero(48, 48);
  for (const Shift &gauss : corners) {
    const Eigen::Array3d at = 0.5 + (gauss.cast<double>().array() - 0.5) / std::sqrt(3.0);
    Eigen::MatrixXd strains = Eigen::MatrixXd::Zero(6, 48);
    for (Eigen::Index node = 0; node < 8; ++node) {
      const Eigen::Array3d sign = 2 * corners[node].cast<double>().array() - 1;
      const Eigen::Array3d factors = 0.5 + sign * (at - 0.5);
      const Eigen::Vector3d g = edges.inverse().transpose() * (sign * factors.prod() / factors).matrix();
      strains.middleCols<3>(6 * node) << g[0], 0, 0, 0, g[1], 0, 0, 0, g[2], 0, g[2], g[1], g[2], 0, g[0], g[1], g[0],
          0;
    }
    stiffness += edges.determinant() / 8 * strains.transpose() * moduli * strains;
  }
  return stiffness;
}

/// A skew cell of 2 × 2 × 2 bricks in two layers along z. Each brick brings its own corners, so those on the cell's
/// edges and corners must find three and seven periodic partners.
VoigtMatrix homogenized(const VoigtMatrix &lower, const VoigtMatrix &upper) {
  const Periodicity cell{Eigen::Matrix3d{{2, 0.7, 0.3}, {0, 1.5, -0.4}, {0, 0, 3}}, 3};
  const std::vector<Shift> block = cells_of_block({2, 2, 2});
  std::vector<Eigen::Vector3d> points;
  for (const Shift &brick : block)
    for (const Shift &corner : block)
      points.emplace_back(cell.translation(brick + corner) / 2);
  const MergedPoints merged = merge_points(points, cell, 1e-9);
  EXPECT_EQ(merged.nodes.size(), 8U);
  CellModel model{{cell, merged.nodes, {}},
                  [&](std::size_t brick) { return brick_stiffness(cell.vectors / 2, brick < 4 ? lower : upper); },
                  std::vector<std::bitset<6>>(merged.nodes.size(), 0b111000)};
  for (auto first = merged.images.begin(); first != merged.images.end(); first += 8)
    model.mesh.elements.emplace_back(first, first + 8);
  return ElasticCell(model).stiffness();
}

TEST(SolidCell, ReturnsItsOwnModuli) {
  const VoigtVector coupling{1, 2, 3, 4, 5, 6};
  const VoigtMatrix moduli = isotropic(30, 20) + coupling * coupling.transpose();
  EXPECT_LT((homogenized(moduli, moduli) - moduli).norm(), 1e-12 * moduli.norm());
}

/// Edges or corners that were stuck to the mean strain would raise the harmonic means.
TEST(SolidCell, OfTwoLayersHasTheModuliOfALaminate) {
  const VoigtMatrix found = homogenized(isotropic(1, 1), isotropic(30, 20));
  EXPECT_NEAR(found(2, 2), 2 / (1.0 / 3 + 1.0 / 70), 1e-11);
  EXPECT_NEAR(found(3, 3), 2 / (1.0 + 1.0 / 20), 1e-11);
  EXPECT_NEAR(found(4, 4), 2 / (1.0 + 1.0 / 20), 1e-11);
  EXPECT_NEAR(found(5, 5), (1.0 + 20) / 2, 1e-11);
}

} // namespace
} // namespace alveole
