#include <alveole/linear_algebra/distributed/factorisation.h>
#include <alveole/linear_algebra/distributed/mumps.h>
#include <alveole/linear_algebra/multifrontal/multifrontal.h>

#include <Epetra_Map.h>
#include <Epetra_Vector.h>
#include <fmt/core.h>

#include <cmath>

namespace alveole {

Factorisation::Factorisation(const NodeMatrix &matrix)
    : matrix_(matrix), multifrontal_(std::make_unique<Multifrontal>(matrix)) {
  if (multifrontal_->pays())
    return;
  multifrontal_.reset();
  mumps_ = std::make_unique<Mumps>(matrix.epetra(), matrix.partition().communicator());
}

Factorisation::~Factorisation() = default;

bool Factorisation::factorise() { return mumps_ ? mumps_->factorise() : multifrontal_->factorise(); }

void Factorisation::approximate(const double *right_side, double *solution) {
  if (mumps_)
    mumps_->solve(right_side, solution);
  else
    multifrontal_->solve(right_side, solution);
}

std::string Factorisation::description() const {
  if (mumps_)
    return "MUMPS";
  std::size_t entries = 0;
  for (const NodeMatrix::Rows &rows : matrix_.owned_rows())
    entries += rows.values.size();
  return fmt::format("multifrontal; on this rank {} entries of the matrix, {} of the factor, {:.3g} operations",
                     entries, multifrontal_->factor_entries(), multifrontal_->operations());
}

/// Iterative refinement. Each correction is smaller than the one before by about the same factor, so it ends when the
/// next would not count, or when rounding has taken over.
void Factorisation::solve(const double *right_side, double *solution) {
  approximate(right_side, solution);
  if (mumps_)
    return;
  const Epetra_Vector load(View, matrix_.row_map(), const_cast<double *>(right_side));
  Epetra_Vector result(View, matrix_.row_map(), solution), residual(load), correction(load);
  constexpr double negligible = 1e-11;
  double size = 0;
  result.Norm2(&size);
  for (double last = size; last > 0 && std::isfinite(last);) {
    matrix_.multiply(solution, residual.Values());
    residual.Update(1, load, -1);
    approximate(residual.Values(), correction.Values());
    double change = 0;
    correction.Norm2(&change);
    if (!(change < last / 2))
      return;
    result.Update(1, correction, 1);
    last = change / last * change > negligible * size ? change : 0;
  }
}

} // namespace alveole
