#include <alveole/core/errors.h>
#include <alveole/linear_algebra/distributed/mumps.h>

#include <Epetra_CrsMatrix.h>
#include <Epetra_Export.h>
#include <Epetra_Map.h>
#include <Epetra_Vector.h>
#include <dmumps_c.h>
#include <fmt/core.h>

#include <vector>

namespace alveole {

struct Mumps::Instance {
  enum class Job { begin = -1, end = -2, analysis = 1, factors = 2, solution = 3 };

  const Epetra_CrsMatrix &matrix;
  DMUMPS_STRUC_C mumps{};
  std::vector<MUMPS_INT> rows; // MUMPS counts from 1
  std::vector<MUMPS_INT> columns;
  std::vector<double> values;
  std::vector<MUMPS_INT> owned_rows;
  bool analysed = false;

  // MUMPS leaves each unknown on the rank that eliminated it, which may change with every factorisation.
  std::vector<MUMPS_INT> solved_rows;
  std::vector<double> solved_values;
  std::unique_ptr<Epetra_Export> to_owners;

  explicit Instance(const Epetra_CrsMatrix &source) : matrix(source) {}

  /// Numbered as in the MUMPS manual.
  MUMPS_INT &control(int number) { return mumps.icntl[number - 1]; }
  int status() const { return mumps.infog[0]; }

  void call(Job job) {
    mumps.job = static_cast<int>(job);
    dmumps_c(&mumps);
  }

  void require_success() const {
    if (status() == -13 || status() == -7 || status() == -5)
      throw Error(ExitCode::other, "out of memory in the factorisation\n  Use a coarser mesh, or more machines.");
    if (status() < 0)
      throw Error(ExitCode::other, fmt::format("MUMPS failed with error {} ({})", status(), mumps.infog[1]));
  }

  template <class Visit> void for_lower_triangle(Visit visit) const {
    const int *global_columns = matrix.ColMap().MyGlobalElements();
    for (int row = 0; row < matrix.NumMyRows(); ++row) {
      int count = 0;
      double *entries = nullptr;
      int *local_columns = nullptr;
      matrix.ExtractMyRowView(row, count, entries, local_columns);
      for (int i = 0; i < count; ++i)
        if (const int column = global_columns[local_columns[i]] + 1; column <= owned_rows[row])
          visit(owned_rows[row], column, entries[i]);
    }
  }
};

Mumps::Mumps(const Epetra_CrsMatrix &matrix, const Communicator &communicator)
    : instance_(std::make_unique<Instance>(matrix)) {
  Instance &self = *instance_;
  self.mumps.comm_fortran = MPI_Comm_c2f(communicator.handle());
  self.mumps.par = 1; // the root works too
  self.mumps.sym = 1; // no pivoting, which a mildly indefinite tangent does not need
  self.call(Instance::Job::begin);
  self.require_success();
  for (const int stream : {1, 2, 3, 4})
    self.control(stream) = 0;
  self.control(7) = matrix.NumGlobalRows() > 10000 ? 4 : 0; // PORD, which aborts on tiny graphs, or AMD
  self.control(8) = 0;                                      // no scaling
  self.control(13) = 1;  // no ScaLAPACK, whose Cholesky would refuse a negative pivot
  self.control(18) = 3;  // distributed matrix
  self.control(20) = 10; // distributed right side
  self.control(21) = 1;  // distributed solution

  for (int row = 0; row < matrix.NumMyRows(); ++row)
    self.owned_rows.push_back(matrix.GRID(row) + 1);
  self.for_lower_triangle([&](int row, int column, double) {
    self.rows.push_back(row);
    self.columns.push_back(column);
  });
  self.values.resize(self.rows.size());
  self.mumps.n = matrix.NumGlobalRows();
  self.mumps.nnz_loc = static_cast<MUMPS_INT8>(self.rows.size());
  self.mumps.irn_loc = self.rows.data();
  self.mumps.jcn_loc = self.columns.data();
  self.mumps.a_loc = self.values.data();
  self.mumps.nrhs = 1;
  self.mumps.nloc_rhs = matrix.NumMyRows();
  self.mumps.lrhs_loc = std::max(1, matrix.NumMyRows());
  self.owned_rows.push_back(0); // MUMPS wants an array even on a rank without rows
  self.mumps.irhs_loc = self.owned_rows.data();
}

Mumps::~Mumps() { instance_->call(Instance::Job::end); }

bool Mumps::factorise() {
  Instance &self = *instance_;
  double *value = self.values.data();
  self.for_lower_triangle([&](int, int, double entry) { *value++ = entry; });
  if (!self.analysed) {
    self.call(Instance::Job::analysis);
    self.require_success();
    self.analysed = true;
  }
  self.call(Instance::Job::factors);
  // Scheduling at run time can need more workspace than the analysis foresaw. Control 14 is the margin in percent.
  const auto workspace_too_small = [&] {
    return self.status() == -8 || self.status() == -9 || self.status() == -17 || self.status() == -20;
  };
  while (workspace_too_small() && self.control(14) < 1000) {
    self.control(14) *= 2;
    self.call(Instance::Job::factors);
  }
  self.to_owners.reset();
  if (self.status() == -10 || self.status() == -6)
    return false;
  self.require_success();
  return true;
}

void Mumps::solve(const double *right_side, double *solution) {
  Instance &self = *instance_;
  const int solved_here = self.mumps.info[22];
  double no_rows = 0;
  self.solved_rows.resize(solved_here + 1);
  self.solved_values.resize(solved_here + 1);
  self.mumps.rhs_loc = self.mumps.nloc_rhs > 0 ? const_cast<double *>(right_side) : &no_rows;
  self.mumps.lsol_loc = std::max(1, solved_here);
  self.mumps.isol_loc = self.solved_rows.data();
  self.mumps.sol_loc = self.solved_values.data();
  self.call(Instance::Job::solution);
  self.require_success();

  if (!self.to_owners) {
    std::vector<int> rows(self.solved_rows.begin(), self.solved_rows.end());
    for (int &row : rows)
      --row;
    self.to_owners = std::make_unique<Epetra_Export>(Epetra_Map(-1, solved_here, rows.data(), 0, self.matrix.Comm()),
                                                     self.matrix.RowMap());
  }
  const Epetra_Vector solved(View, self.to_owners->SourceMap(), self.solved_values.data());
  Epetra_Vector(View, self.matrix.RowMap(), solution).Export(solved, *self.to_owners, Insert);
}

} // namespace alveole
