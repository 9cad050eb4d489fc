#pragma once

#include <alveole/core/communicator.h>

#include <memory>

class Epetra_CrsMatrix;

namespace alveole {

/// The faster of two sparse factorisations of a symmetric matrix: CHOLMOD's on one rank, for as long as the matrix is
/// positive definite, and else that of MUMPS. The analysis of the pattern is done once. All functions are collective.
class Factorisation {
public:
  Factorisation(const Epetra_CrsMatrix &matrix, const Communicator &communicator);
  Factorisation(const Factorisation &) = delete;
  Factorisation &operator=(const Factorisation &) = delete;
  ~Factorisation();

  /// Of the matrix's present values. Returns false if it is singular.
  bool factorise();

  /// Both hold the rows that this rank owns.
  void solve(const double *right_side, double *solution);

private:
  struct Backends;
  std::unique_ptr<Backends> backends_;
};

} // namespace alveole
