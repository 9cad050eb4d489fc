#include <alveole/core/sort_unique.h>
#include <alveole/homogenization/periodic_matrix.h>

#include <algorithm>

namespace alveole {
namespace {

/// A whole block for each pair of nodes that share an element, with zeros for values.
LowerTriangle<double> block_pattern(const PeriodicMesh &mesh, const Unknowns &unknowns) {
  std::vector<std::vector<std::uint32_t>> later(mesh.nodes.size());
  for (const std::vector<NodeImage> &element : mesh.elements)
    for (const NodeImage &column : element)
      for (const NodeImage &row : element)
        if (row.node >= column.node)
          later[column.node].push_back(row.node);
  std::size_t most = 0;
  for (std::vector<std::uint32_t> &nodes : later) {
    sort_unique(nodes);
    most += 36 * nodes.size();
  }

  LowerTriangle<double> pattern(unknowns.size(), unknowns.size());
  pattern.reserve(static_cast<Eigen::Index>(most));
  std::vector<int> rows;
  for (std::size_t node = 0; node < later.size(); ++node) {
    rows.clear();
    for (const std::uint32_t other : later[node])
      for (int component = 0; component < 6; ++component)
        if (unknowns(other, component) >= 0)
          rows.push_back(unknowns(other, component));
    for (int component = 0; component < 6; ++component)
      if (const int column = unknowns(node, component); column >= 0) {
        pattern.startVec(column);
        for (auto row = std::lower_bound(rows.begin(), rows.end(), column); row != rows.end(); ++row)
          pattern.insertBack(*row, column);
      }
  }
  pattern.finalize();
  return pattern;
}

} // namespace

PeriodicMatrix::PeriodicMatrix(const PeriodicMesh &mesh, const Unknowns &unknowns, const ElementMatrices &matrices,
                               Zeros zeros)
    : periodic_(zeros == Zeros::kept ? block_pattern(mesh, unknowns) : LowerTriangle<double>()) {
  std::vector<Eigen::Triplet<double>> scattered; // without the zeros
  std::vector<std::pair<int, int>> rising;       // an element's unknowns, and their places in it
  for (std::size_t e = 0; e < mesh.elements.size(); ++e) {
    const std::vector<NodeImage> &element = mesh.elements[e];
    const std::vector<int> numbers = unknowns.of(element);
    const Eigen::MatrixXd matrix = matrices(e);
    const bool is_cut = std::any_of(element.begin(), element.end(),
                                    [&](const NodeImage &image) { return image.shift != element.front().shift; });
    rising.clear();
    for (int i = 0; i < matrix.rows(); ++i)
      if (numbers[i] >= 0)
        rising.emplace_back(numbers[i], i);
    std::sort(rising.begin(), rising.end());
    for (const auto &[column, j] : rising) {
      int place = zeros == Zeros::kept ? periodic_.outerIndexPtr()[column] : 0;
      for (auto entry = std::lower_bound(rising.begin(), rising.end(), std::pair(column, 0)); entry != rising.end();
           ++entry) {
        const auto [row, i] = *entry;
        if (zeros == Zeros::kept) {
          while (periodic_.innerIndexPtr()[place] != row)
            ++place;
          periodic_.valuePtr()[place] += matrix(i, j);
        } else if (matrix(i, j) != 0) {
          scattered.emplace_back(row, column, matrix(i, j));
        }
        if (is_cut && matrix(i, j) != 0 && element[j / 6].shift != element[i / 6].shift)
          couplings_.push_back({row, column, element[j / 6].shift - element[i / 6].shift, matrix(i, j)});
      }
    }
  }
  if (zeros == Zeros::dropped) {
    periodic_.resize(unknowns.size(), unknowns.size());
    periodic_.setFromTriplets(scattered.begin(), scattered.end());
  }
}

LowerTriangle<std::complex<double>> PeriodicMatrix::bloch(const Eigen::Vector3d &wave_vector) const {
  LowerTriangle<std::complex<double>> matrix = periodic_.cast<std::complex<double>>();
  Shift shift = Shift::Zero();
  std::complex<double> change = 0;
  for (const Coupling &coupling : couplings_) {
    if (coupling.shift != shift) {
      shift = coupling.shift;
      change = bloch_phase(wave_vector, shift) - 1.0;
    }
    // On the diagonal the imaginary parts of opposite shifts cancel.
    matrix.coeffRef(coupling.row, coupling.column) +=
        coupling.value * (coupling.row == coupling.column ? change.real() : change);
  }
  return matrix;
}

} // namespace alveole
