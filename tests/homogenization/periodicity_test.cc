#include <alveole/homogenization/elliptic_fit.h>
#include <alveole/lattice/point_search.h>

#include <gtest/gtest.h>

#include <random>

namespace alveole {
namespace {

TEST(Periodicity, FindsNoisyPartnersInSkewCellsAndLayers) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> noise(-1, 1);
  std::uniform_int_distribution<int> whole(-2, 2);
  for (const int directions : {2, 3}) {
    Periodicity cell{Eigen::Matrix3d::Identity(), directions};
    cell.vectors(0, 1) = 0.5;
    cell.vectors(1, 2) = -0.7;
    std::vector<Eigen::Vector3d> points;
    for (int i = 0; i < 600; ++i) {
      const Eigen::Vector3d offset(noise(random), noise(random), noise(random));
      const Shift shift(whole(random), whole(random), directions == 3 ? whole(random) : 0);
      points.push_back(i < 200 ? offset : Eigen::Vector3d(points[i % 200] + cell.translation(shift) + 5e-5 * offset));
    }
    const MergedPoints merged = merge_points(points, cell, 1e-4);
    ASSERT_EQ(merged.nodes.size(), 200U);
    for (std::size_t i = 0; i < points.size(); ++i)
      EXPECT_LT((merged.nodes[merged.images[i].node] + cell.translation(merged.images[i].shift) - points[i]).norm(),
                1e-4);
  }
}

TEST(EllipticFit, RecoversACriterionFromPointsOnIt) {
  const EllipticCriterion exact{{0.41, 1.8, 1.75, 1.49, 1, 0.7}, 0.03, {0.5, 1.7, 0.8}, 0.3};
  std::mt19937 random(2);
  std::normal_distribution<double> normal;
  std::vector<VoigtVector> stresses(40);
  for (VoigtVector &stress : stresses) {
    for (double &component : stress)
      component = normal(random);
    stress /= utilisation(exact, stress);
  }
  const EllipticCriterion fitted = fit_elliptic_criterion(stresses, VoigtMatrix::Identity());
  EXPECT_NEAR(utilisation(exact, fitted.yield_stress * VoigtVector::Unit(0)), 1, 1e-9);
  for (int i = 0; i < 6; ++i) {
    EXPECT_NEAR(fitted.h[i] / exact.h[i], std::pow(fitted.yield_stress / exact.yield_stress, 2), 1e-9);
    EXPECT_NEAR(fitted.p[i / 2], exact.p[i / 2], 1e-9);
  }
}

} // namespace
} // namespace alveole
