#include <alveole/linear_algebra/distributed/factorisation.h>
#include <alveole/linear_algebra/multifrontal/multifrontal.h>

#include <Eigen/Core>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <random>

namespace alveole {
namespace {

struct Shape {
  std::uint32_t nodes;
  int components;
  int cells; ///< each couples a few random nodes
  bool indefinite;
};

/// The same matrix twice. Its diagonal dominates, and its scales span twelve orders of magnitude.
struct RandomSystem {
  Eigen::MatrixXd dense;
  Eigen::VectorXd scales;
  std::unique_ptr<NodeMatrix> sparse;

  RandomSystem(const Shape &shape, std::mt19937 &random) {
    std::map<std::uint32_t, Nodes> couplings;
    for (int cell = 0; cell < shape.cells; ++cell) {
      Nodes nodes(2 + random() % 4);
      for (std::uint32_t &node : nodes)
        node = random() % shape.nodes;
      for (const std::uint32_t node : nodes)
        couplings[node].insert(couplings[node].end(), nodes.begin(), nodes.end());
    }
    sparse =
        std::make_unique<NodeMatrix>(NodePartition(Communicator::self(), shape.nodes), shape.components, couplings);

    const int size = static_cast<int>(shape.nodes) * shape.components;
    std::uniform_real_distribution<double> entry(-1, 1);
    dense.setZero(size, size);
    scales = Eigen::VectorXd::NullaryExpr(size, [&] { return std::pow(1e3, entry(random)); });
    for_entries([&](int i, int j, double &) { dense(i, j) = dense(j, i) = entry(random); });
    for (int i = 0; i < size; ++i)
      dense(i, i) = (1 + dense.row(i).lpNorm<1>()) * (shape.indefinite && random() % 3 == 0 ? -1 : 1);
    for_entries([&](int i, int j, double &value) { value = dense(i, j) *= scales[i] * scales[j]; });
  }

  template <class Visit> void for_entries(Visit visit) {
    const int width = sparse->components();
    int first = 0;
    for (NodeMatrix::Rows &rows : sparse->owned_rows()) {
      double *value = rows.values.data();
      for (int i = 0; i < width; ++i)
        for (const std::uint32_t column : rows.columns)
          for (int j = 0; j < width; ++j)
            visit(first + i, static_cast<int>(column) * width + j, *value++);
      first += width;
    }
  }
};

void expect_solves(const Shape &shape, std::mt19937 &random) {
  const RandomSystem system(shape, random);
  const Eigen::VectorXd exact = system.scales.cwiseInverse();
  const Eigen::VectorXd load = system.dense.lazyProduct(exact);
  Eigen::VectorXd result(exact.size());
  system.sparse->multiply(exact.data(), result.data());
  EXPECT_LT((result - load).cwiseProduct(exact).cwiseAbs().maxCoeff(), 1e-11);

  Factorisation factors(*system.sparse);
  const auto error = [&] { return (result - exact).cwiseProduct(system.scales).cwiseAbs().maxCoeff(); };
  for (int round = 0; round < 2; ++round) { // the second meets the fronts of the first
    ASSERT_TRUE(factors.factorise());
    factors.approximate(load.data(), result.data());
    EXPECT_LT(error(), 1e-6);
    factors.solve(load.data(), result.data());
    EXPECT_LT(error(), 1e-12);
  }
}

TEST(Multifrontal, SolvesRandomSystemsWithEachInstructionSet) {
  // Lone nodes, forests, and a front wider than a panel and taller than a cached block.
  const std::vector<Shape> shapes = {{1, 1, 0, false},  {9, 2, 0, true},    {60, 3, 12, false}, {150, 1, 90, true},
                                     {90, 2, 70, true}, {40, 7, 30, false}, {70, 12, 150, true}};
  std::mt19937 random(3);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const Shape &shape : shapes) {
      SCOPED_TRACE(::testing::Message() << hwy::TargetName(target) << ", " << shape.nodes << " nodes");
      expect_solves(shape, random);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Multifrontal, RefusesWhatIsSingularOrNoNumberAndGoesOnAfterwards) {
  std::mt19937 random(4);
  RandomSystem system({30, 3, 25, false}, random);
  Multifrontal factors(*system.sparse);
  for (const double fault : {0.0, std::nan("")}) {
    system.for_entries([&](int i, int j, double &value) { value = i == 17 || j == 17 ? fault : system.dense(i, j); });
    EXPECT_FALSE(factors.factorise());
  }
  system.for_entries([&](int i, int j, double &value) { value = system.dense(i, j); });
  ASSERT_TRUE(factors.factorise());
  const Eigen::VectorXd load = system.dense.col(17);
  Eigen::VectorXd result(load.size());
  factors.solve(load.data(), result.data());
  EXPECT_NEAR(result[17], 1, 1e-6);
}

TEST(AssemblyTree, EliminatesAChainWithoutFillButForTheMergedZeros) {
  constexpr std::uint32_t length = 1000;
  NodeGraph chain(length);
  for (std::uint32_t node = 0; node < length; ++node) {
    chain[node].push_back(node + 1); // the last one is the interface
    if (node > 0)
      chain[node].push_back(node - 1);
  }
  const std::vector<Supernode> tree = assembly_tree(chain, elimination_order(chain, 12), 1, 12);
  std::uint32_t next = 0;
  for (std::size_t i = 0; i + 1 < tree.size(); ++i) {
    EXPECT_EQ(tree[i].first, next);
    EXPECT_LE(tree[i].pivots, 5U);
    EXPECT_LE(tree[i].rows.size(), 2U);
    EXPECT_GT(tree[i].parent, i);
    next += tree[i].pivots;
  }
  EXPECT_EQ(next, length);
  EXPECT_EQ(tree.back().pivots, 1U);
}

} // namespace
} // namespace alveole
