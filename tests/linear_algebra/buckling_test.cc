#include <alveole/core/errors.h>
#include <alveole/linear_algebra/buckling.h>

#include <gtest/gtest.h>

namespace alveole {
namespace {

/// A chain whose matrix has the eigenvalues diagonal + 2 |coupling| cos(jπ / (size + 1)).
template <class Scalar> LowerTriangle<Scalar> chain(int size, double diagonal, Scalar coupling) {
  LowerTriangle<Scalar> matrix(size, size);
  for (int i = 0; i < size; ++i) {
    matrix.insert(i, i) = diagonal;
    if (i + 1 < size)
      matrix.insert(i + 1, i) = coupling;
  }
  matrix.makeCompressed();
  return matrix;
}

double chain_eigenvalue(int size, int j) { return 2 - 2 * std::cos(j * M_PI / (size + 1)); }

TEST(Cholesky, SolvesAndTellsAnIndefiniteMatrix) {
  Cholesky<double> cholesky;
  EXPECT_FALSE(cholesky.factorize(chain(9, 1.5, -1.0)));
  ASSERT_TRUE(cholesky.factorize(chain(9, 2, -1.0)));
  EXPECT_NEAR(cholesky.solve(Eigen::MatrixXd::Ones(9, 1))(4, 0), 12.5, 1e-12); // a string under its weight
}

TEST(Buckling, FindsTheLowestModesWhateverTheReferenceLoad) {
  BucklingSolver<double> solver;
  for (const int size : {4, 200})
    for (const double load : {1e-12, 1e-3, 1.0, 1e3, 1e12}) {
      const auto modes = solver.lowest_modes(chain(size, 2, -1.0), chain(size, -load, 0.0), 3);
      ASSERT_EQ(modes.size(), 3U);
      for (int j = 0; j < 3; ++j)
        EXPECT_NEAR(modes[j].factor * load / chain_eigenvalue(size, j + 1), 1, 1e-9);
      EXPECT_NEAR(modes[0].shape[1] / modes[0].shape[0], 2 * std::cos(M_PI / (size + 1)), 1e-6);
    }
}

TEST(Buckling, TakesThePositiveOfClusteredPairsInAHermitianProblem) {
  const std::complex<double> coupling = std::polar(1.0, 0.7);
  const auto modes =
      BucklingSolver<std::complex<double>>().lowest_modes(chain(500, 1, 0.0 * coupling), chain(500, 0, coupling));
  ASSERT_EQ(modes.size(), 1U);
  EXPECT_NEAR(modes[0].factor, 1 / (2 * std::cos(M_PI / 501)), 1e-9);
}

TEST(Buckling, FindsALittleCompressionInMuchTensionAndNothingInTension) {
  BucklingSolver<double> solver;
  LowerTriangle<double> geometric = chain(300, 1, 0.0);
  for (int i = 0; i < 300; ++i)
    geometric.coeffRef(i, i) = i * i * 1e-5;
  EXPECT_TRUE(solver.lowest_modes(chain(300, 1, 0.0), geometric).empty());
  geometric.coeffRef(7, 7) = -1e-4;
  EXPECT_NEAR(solver.lowest_modes(chain(300, 1, 0.0), geometric).at(0).factor, 1e4, 1e-4);
  EXPECT_THROW(solver.lowest_modes(chain(300, 1, -1.0), geometric), SolutionFailure);
}

} // namespace
} // namespace alveole
