#include <alveole/linear_algebra/distributed/conjugate_gradients.h>
#include <alveole/linear_algebra/distributed/node_matrix.h>

#include <Epetra_Map.h>
#include <Epetra_Vector.h>

#include <cmath>

namespace alveole {
namespace {

double dot(const Epetra_Vector &first, const Epetra_Vector &second) {
  double result = 0;
  first.Dot(second, &result);
  return result;
}

} // namespace

std::optional<int> conjugate_gradients(const NodeMatrix &matrix, const Preconditioner &preconditioner,
                                       const double *right_side, double *solution, double tolerance,
                                       int most_iterations) {
  const Epetra_Map &rows = matrix.row_map();
  Epetra_Vector x(View, rows, solution);
  Epetra_Vector residual(Copy, rows, const_cast<double *>(right_side));
  Epetra_Vector correction(rows);
  Epetra_Vector image(rows);
  x.PutScalar(0);
  preconditioner(residual.Values(), correction.Values());
  Epetra_Vector direction = correction;
  const double initial = dot(residual, correction);
  if (initial == 0)
    return 0;

  double current = initial;
  for (int iteration = 1; iteration <= most_iterations; ++iteration) {
    matrix.multiply(direction.Values(), image.Values());
    const double step = current / dot(direction, image);
    if (!std::isfinite(step) || step <= 0) // matrix and preconditioner disagree on the sign of this direction
      break;
    x.Update(step, direction, 1);
    residual.Update(-step, image, 1);
    preconditioner(residual.Values(), correction.Values());
    const double next = dot(residual, correction);
    const double reduction = std::sqrt(std::abs(next / initial));
    if (reduction <= tolerance)
      return iteration;
    if (3 * iteration >= most_iterations && std::pow(reduction, 1.5 * most_iterations / iteration) > tolerance)
      break;
    direction.Update(1, correction, next / current);
    current = next;
  }
  return std::nullopt;
}

} // namespace alveole
