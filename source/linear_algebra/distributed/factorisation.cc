#include <alveole/linear_algebra/cholesky.h>
#include <alveole/linear_algebra/distributed/factorisation.h>
#include <alveole/linear_algebra/distributed/mumps.h>

#include <Epetra_CrsMatrix.h>

#include <algorithm>

namespace alveole {

struct Factorisation::Backends {
  const Epetra_CrsMatrix &matrix;
  Communicator communicator;
  LowerTriangle<double> triangle = {};
  std::unique_ptr<Cholesky<double>> cholmod = {};
  std::unique_ptr<Mumps> mumps = {};

  /// By symmetry, a row from its diagonal on is a column of the lower triangle. On one rank columns are in order.
  void copy_triangle() {
    const int size = matrix.NumMyRows();
    const bool first_time = triangle.rows() == 0;
    if (first_time) {
      triangle.resize(size, size);
      triangle.resizeNonZeros((static_cast<Eigen::Index>(matrix.NumMyNonzeros()) + size) / 2);
    }
    int *starts = triangle.outerIndexPtr();
    for (int row = 0; row < size; ++row) {
      int count = 0;
      double *values = nullptr;
      int *columns = nullptr;
      matrix.ExtractMyRowView(row, count, values, columns);
      if (first_time) {
        int *diagonal = std::lower_bound(columns, columns + count, row);
        starts[row + 1] = starts[row] + static_cast<int>(columns + count - diagonal);
        if (starts[row + 1] > triangle.data().size())
          throw std::logic_error("the pattern of a symmetric matrix is not symmetric");
        std::copy(diagonal, columns + count, triangle.innerIndexPtr() + starts[row]);
      }
      std::copy(values + count - (starts[row + 1] - starts[row]), values + count, triangle.valuePtr() + starts[row]);
    }
  }
};

Factorisation::Factorisation(const Epetra_CrsMatrix &matrix, const Communicator &communicator)
    : backends_(new Backends{matrix, communicator}) {
  if (communicator.size() == 1)
    backends_->cholmod = std::make_unique<Cholesky<double>>();
}

Factorisation::~Factorisation() = default;

bool Factorisation::factorise() {
  Backends &self = *backends_;
  if (self.cholmod) {
    self.copy_triangle();
    if (self.cholmod->factorize(self.triangle))
      return true;
    self.cholmod.reset();
    self.triangle = LowerTriangle<double>();
  }
  if (!self.mumps)
    self.mumps = std::make_unique<Mumps>(self.matrix, self.communicator);
  return self.mumps->factorise();
}

void Factorisation::solve(const double *right_side, double *solution) {
  Backends &self = *backends_;
  const int size = self.matrix.NumMyRows();
  if (self.cholmod)
    Eigen::Map<Eigen::VectorXd>(solution, size) =
        self.cholmod->solve(Eigen::Map<const Eigen::VectorXd>(right_side, size));
  else
    self.mumps->solve(right_side, solution);
}

} // namespace alveole
