#include <alveole/core/errors.h>
#include <alveole/core/memory.h>
#include <alveole/linear_algebra/cholesky.h>

#include <cholmod.h>
#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace alveole {
namespace {

template <class Scalar> constexpr int entry_type = std::is_same_v<Scalar, double> ? CHOLMOD_REAL : CHOLMOD_COMPLEX;

/// CHOLMOD asks OpenMP for four threads whatever the environment says, and they would spin on the other ranks' cores.
void keep_to_one_thread() {
  if (void *set_levels = dlsym(RTLD_DEFAULT, "omp_set_max_active_levels"))
    reinterpret_cast<void (*)(int)>(set_levels)(0);
}

template <class Scalar> cholmod_sparse view_of(const LowerTriangle<Scalar> &matrix) {
  cholmod_sparse view{};
  view.nrow = view.ncol = matrix.rows();
  view.nzmax = matrix.nonZeros();
  view.p = const_cast<int *>(matrix.outerIndexPtr());
  view.i = const_cast<int *>(matrix.innerIndexPtr());
  view.x = const_cast<Scalar *>(matrix.valuePtr());
  view.stype = -1;
  view.itype = CHOLMOD_INT;
  view.xtype = entry_type<Scalar>;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

} // namespace

InputError too_large_to_factorise(std::size_t unknowns) {
  return InputError(fmt::format("a system of {} equations is too large to factorise in this machine's memory\n"
                                "  Use fewer cells or a coarser mesh.",
                                unknowns));
}

template <class Scalar> struct Cholesky<Scalar>::State {
  cholmod_common common{};
  cholmod_factor *factor = nullptr;
  std::vector<int> column_starts, rows; // the pattern that `factor` was ordered for
  LowerTriangle<Scalar> permuted;       // in the order of elimination
  std::vector<int> sources;             // of its entries; complemented where the order transposes one
  cholmod_dense *result = nullptr, *work[2] = {nullptr, nullptr}; // kept from one solution to the next

  void analyse(cholmod_sparse &matrix) {
    const int *starts = static_cast<const int *>(matrix.p);
    const int *indices = static_cast<const int *>(matrix.i);
    if (factor && std::equal(column_starts.begin(), column_starts.end(), starts, starts + matrix.ncol + 1) &&
        std::equal(rows.begin(), rows.end(), indices))
      return;
    cholmod_free_factor(&factor, &common);
    factor = cholmod_analyze(&matrix, &common);
    if (!factor || 1.5 * common.lnz * sizeof(Scalar) > machine_memory())
      throw too_large_to_factorise(matrix.nrow);
    column_starts.assign(starts, starts + matrix.ncol + 1);
    rows.assign(indices, indices + matrix.nzmax);
    if (factor->is_super)
      permute_pattern();
  }

  void permute_pattern() {
    const auto size = static_cast<int>(factor->n);
    std::vector<int> place_of(size);
    for (int place = 0; place < size; ++place)
      place_of[static_cast<const int *>(factor->Perm)[place]] = place;
    const auto for_entries = [&](auto visit) {
      for (int column = 0; column < size; ++column)
        for (int entry = column_starts[column]; entry < column_starts[column + 1]; ++entry)
          if (rows[entry] >= column)
            visit(entry, place_of[rows[entry]], place_of[column]);
    };
    permuted.resize(size, size);
    int *starts = permuted.outerIndexPtr();
    for_entries([&](int, int row, int column) { ++starts[std::min(row, column) + 1]; });
    std::partial_sum(starts, starts + size + 1, starts);
    permuted.resizeNonZeros(starts[size]);
    sources.resize(starts[size]);
    std::vector<int> ends(starts, starts + size);
    for_entries([&](int entry, int row, int column) {
      const int target = ends[std::min(row, column)]++;
      permuted.innerIndexPtr()[target] = std::max(row, column);
      sources[target] = row >= column ? entry : ~entry;
    });
  }

  /// CHOLMOD's own way to that order is two transpositions, which take as long as a small factorisation.
  void factorize_permuted(const Scalar *values) {
    for (std::size_t i = 0; i < sources.size(); ++i)
      permuted.valuePtr()[i] = sources[i] >= 0 ? values[sources[i]] : Eigen::numext::conj(values[~sources[i]]);
    cholmod_sparse view = view_of(permuted);
    view.sorted = 0;
    double shift[2] = {0, 0};
    cholmod_super_numeric(&view, nullptr, shift, factor, &common);
  }

  Columns apply(int system, const Columns &columns) {
    if (columns.size() == 0)
      return columns;
    cholmod_dense view{};
    view.nrow = view.d = columns.rows();
    view.ncol = columns.cols();
    view.nzmax = columns.size();
    view.x = const_cast<Scalar *>(columns.data());
    view.xtype = entry_type<Scalar>;
    view.dtype = CHOLMOD_DOUBLE;
    if (!cholmod_solve2(system, factor, &view, nullptr, &result, nullptr, &work[0], &work[1], &common))
      throw too_large_to_factorise(view.nrow);
    return Eigen::Map<Columns>(static_cast<Scalar *>(result->x), columns.rows(), columns.cols());
  }
};

template <class Scalar> Cholesky<Scalar>::Cholesky() : state_(std::make_unique<State>()) {
  keep_to_one_thread();
  cholmod_start(&state_->common);
  state_->common.print = 0;
  state_->common.final_ll = 1; // LDLᴴ would accept an indefinite matrix
  state_->common.quick_return_if_not_posdef = 1;
}

template <class Scalar> Cholesky<Scalar>::~Cholesky() {
  for (cholmod_dense *dense : {state_->result, state_->work[0], state_->work[1]})
    cholmod_free_dense(&dense, &state_->common);
  cholmod_free_factor(&state_->factor, &state_->common);
  cholmod_finish(&state_->common);
}

template <class Scalar> bool Cholesky<Scalar>::factorize(const LowerTriangle<Scalar> &matrix) {
  if (matrix.nonZeros() == 0 || !matrix.coeffs().allFinite())
    return matrix.rows() == 0;
  cholmod_sparse view = view_of(matrix);
  state_->analyse(view);
  if (state_->factor->is_super)
    state_->factorize_permuted(matrix.valuePtr());
  else
    cholmod_factorize(&view, state_->factor, &state_->common);
  if (state_->common.status < CHOLMOD_OK)
    throw too_large_to_factorise(view.nrow);
  return state_->factor->minor == view.nrow;
}

template <class Scalar> auto Cholesky<Scalar>::solve(const Columns &right_sides) const -> Columns {
  return state_->apply(CHOLMOD_A, right_sides);
}

template <class Scalar> auto Cholesky<Scalar>::solve_factor(const Columns &right_sides) const -> Columns {
  return state_->apply(CHOLMOD_L, state_->apply(CHOLMOD_P, right_sides));
}

template <class Scalar> auto Cholesky<Scalar>::solve_adjoint_factor(const Columns &right_sides) const -> Columns {
  return state_->apply(CHOLMOD_Pt, state_->apply(CHOLMOD_Lt, right_sides));
}

template class Cholesky<double>;
template class Cholesky<std::complex<double>>;

} // namespace alveole
