#pragma once

#include <alveole/core/communicator.h>

#include <memory>

class Epetra_CrsMatrix;

namespace alveole {

/// MUMPS's LDLᵀ of a symmetric, possibly indefinite matrix. The matrix, the factors, the right side and the solution
/// all stay distributed. The analysis of the pattern is done once. All functions are collective.
class Mumps {
public:
  Mumps(const Epetra_CrsMatrix &matrix, const Communicator &communicator);
  Mumps(const Mumps &) = delete;
  Mumps &operator=(const Mumps &) = delete;
  ~Mumps();

  /// Of the matrix's present values. Returns false if it is singular; a lack of memory throws an Error.
  bool factorise();

  /// Both hold the rows that this rank owns.
  void solve(const double *right_side, double *solution);

private:
  struct Instance;
  std::unique_ptr<Instance> instance_;
};

} // namespace alveole
