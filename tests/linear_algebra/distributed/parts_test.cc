#include <alveole/linear_algebra/distributed/band_cholesky.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/linear_algebra/distributed/system_matrix.h>
#include <alveole/mesh/blocks.h>
#include <alveole/mesh/forest.h>
#include <alveole/mesh/level_mesh.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace alveole {
namespace {

TEST(BandCholesky, SolvesABadlyScaledSystemToSinglePrecision) {
  constexpr std::size_t size = 200;
  constexpr std::size_t height = 80;
  std::mt19937 random(1);
  std::uniform_real_distribution<double> entry(-1, 1);
  const auto scale = [](std::size_t i) { return std::pow(1e12, static_cast<double>(i % 5) - 2); };
  std::vector<double> band(size * height);
  std::vector<double> values(size); // the product with the solution 1 / scale
  for (std::size_t j = 0; j < size; ++j)
    for (std::size_t i = j; i < std::min(size, j + height); ++i) {
      const double value = band[j * height + i - j] = scale(i) * scale(j) * (i == j ? 30 : entry(random));
      values[i] += value / scale(j);
      values[j] += i == j ? 0 : value / scale(i);
    }
  BandCholesky factor;
  ASSERT_TRUE(factor.factorise(band, height));
  std::vector<float> work;
  factor.solve(values.data(), work);
  for (std::size_t i = 0; i < size; ++i)
    EXPECT_NEAR(values[i] * scale(i), 1, 1e-5);
}

TEST(BandCholesky, RefusesAnIndefiniteMatrix) {
  std::vector<double> band = {1, 2, 1, 0};
  EXPECT_FALSE(BandCholesky().factorise(band, 2));
}

TEST(SystemMatrix, GivesTheEnergyOfAFieldThatObeysChainedConstraints) {
  const NodeLayout layout(Communicator::self(), {0, 1, 2}, 0, 3);
  const Nodes cell = {2, 0, 1};
  // Node 1 hangs between nodes 0 and 2, and node 0 slides on an oblique plane.
  SystemMatrix matrix(layout, 2, cell, 3, {{0, {{1, -3}}}, {2, {{0, 0.5}, {4, 0.5}}}, {3, {{1, 0.5}, {5, 0.5}}}});
  const std::vector<double> field = {-3, 1, -0.5, 4, 2, 7};
  const std::vector<double> free = {0, 1, 0, 0, 2, 7};
  std::vector<double> block(36);
  double expected = 0;
  for (std::size_t i = 0; i < 6; ++i)
    for (std::size_t j = 0; j < 6; ++j) {
      block[6 * i + j] = std::cos(static_cast<double>(i * j + i + j));
      expected += field[2 * cell[i / 2] + i % 2] * block[6 * i + j] * field[2 * cell[j / 2] + j % 2];
    }
  matrix.add(cell.data(), 3, 2, block.data());
  matrix.keep(2);
  matrix.add(cell.data(), 3, 2, block.data());
  matrix.reset();

  double energy = 0;
  for (std::size_t row = 0; row < 6; ++row) {
    const NodeMatrix::Rows &rows = matrix.by_nodes().owned_rows()[row / 2];
    const std::size_t length = 2 * rows.columns.size();
    for (std::size_t k = 0; k < length; ++k)
      energy += free[row] * rows.values[row % 2 * length + k] * free[2 * rows.columns[k / 2] + k % 2];
  }
  EXPECT_NEAR(energy, expected, 1e-12);
}

LocalMesh randomly_refined(const CoarseMesh &coarse) {
  const auto forest = Forest::create(coarse, 1, 1, Communicator::self());
  std::mt19937 random(2);
  for (int round = 0; round < 5 - coarse.dim; ++round) {
    std::vector<Forest::Vote> votes(forest->local_mesh().cells.size());
    for (Forest::Vote &vote : votes)
      vote = random() % 6 == 0 ? Forest::Vote::refine : Forest::Vote::keep;
    forest->adapt(votes, std::vector<double>(votes.size(), 1), {}, nullptr);
  }
  return forest->local_mesh();
}

/// Checks one level against the field at its nodes, and returns the field at the coarser nodes.
std::vector<double> check_level(const GridLevel &level, const std::vector<double> &fine) {
  std::vector<double> coarse(level.coarser.global_size(), NAN);
  for (std::size_t node = 0; node < fine.size(); ++node)
    if (level.interpolation[node].size() == 1)
      coarse[level.interpolation[node].front().first] = fine[node];
  std::vector<bool> smoothed(fine.size());
  for (const Nodes &patch : level.patches)
    for (const std::uint32_t node : patch)
      smoothed[node] = true;
  for (std::size_t node = 0; node < fine.size(); ++node) {
    double value = 0;
    for (const auto &[from, weight] : level.interpolation[node])
      value += weight * coarse[from];
    const bool hangs = level.interpolation[node].empty();
    EXPECT_NE(smoothed[node], hangs);
    EXPECT_NEAR(value, hangs ? 0 : fine[node], 1e-11);
  }
  EXPECT_LT(coarse.size(), fine.size());
  return coarse;
}

TEST(GridLevels, CarryAQuadraticFieldExactlyOnAdaptedMeshes) {
  for (const int dim : {2, 3}) {
    const CoarseMesh coarse =
        mesh_of_blocks({Block{{0, 0.2, 1}, {0, 1, 2}}}, dim == 3 ? std::vector<double>{0, 1} : std::vector<double>());
    const LocalMesh mesh = randomly_refined(coarse);
    ASSERT_FALSE(mesh.hanging_nodes.empty());
    std::vector<double> field;
    for (const Point &at : mesh.positions)
      field.push_back((1 + at[0] * at[0]) * (2 + at[1] - at[1] * at[1]) * (1 + at[2] * at[2]));
    const std::size_t coarse_nodes = dim == 2 ? 25 : 75;
    for (const GridLevel &level : grid_levels(mesh, static_cast<double>(coarse_nodes)))
      field = check_level(level, field);
    EXPECT_EQ(field.size(), coarse_nodes);
  }
}

} // namespace
} // namespace alveole
