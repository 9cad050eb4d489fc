#include <alveole/linear_algebra/multifrontal/multifrontal.h>

#include <algorithm>

namespace alveole {

void Multifrontal::sum_over_ranks(double *values, std::size_t count) const {
  if (count > 0)
    MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(count), MPI_DOUBLE, MPI_SUM,
                  matrix_.partition().communicator().handle());
}

void Multifrontal::number_rows(std::size_t supernode) {
  const Supernode &nodes = tree_[supernode];
  for (std::uint32_t i = 0; i < nodes.pivots; ++i)
    front_rows_[nodes.first + i] = i * width_;
  for (std::size_t i = 0; i < nodes.rows.size(); ++i)
    front_rows_[nodes.rows[i]] = layouts_[supernode].shape.first_other() + i * width_;
}

/// By symmetry, a row of the matrix serves as a column of the front.
void Multifrontal::add_matrix_rows(std::size_t supernode) {
  const Supernode &nodes = tree_[supernode];
  const Layout &layout = layouts_[supernode];
  number_rows(supernode);
  for (std::uint32_t place = nodes.first; place < nodes.first + nodes.pivots; ++place) {
    if (owned_[place] == elsewhere)
      continue;
    const NodeMatrix::Rows &rows = matrix_.owned_rows()[owned_[place]];
    row_map_.clear();
    for (std::uint32_t k = 0; k < rows.columns.size(); ++k)
      if (const std::uint32_t other = place_of_node(rows.columns[k]); other > place && other != elsewhere) {
        row_map_.push_back(k * width_);
        row_map_.push_back(front_rows_[other]);
      }
    const std::size_t diagonal = place_of(matrix_.partition().first() + owned_[place], rows.columns) * width_;
    for (std::size_t i = 0; i < width_; ++i) {
      const double *source = &rows.values[i * rows.columns.size() * width_];
      double *target = &fronts_[layout.front + layout.shape.column_start(front_rows_[place] + i)];
      for (std::size_t j = i; j < width_; ++j)
        target[front_rows_[place] + j] += source[diagonal + j];
      for (std::size_t k = 0; k < row_map_.size(); k += 2)
        for (std::size_t j = 0; j < width_; ++j)
          target[row_map_[k + 1] + j] += source[row_map_[k] + j];
    }
  }
}

void Multifrontal::add_to_parent(std::size_t supernode) {
  const Layout &child = layouts_[supernode], &parent = layouts_[tree_[supernode].parent];
  number_rows(tree_[supernode].parent);
  row_map_.clear();
  for (const std::uint32_t row : tree_[supernode].rows)
    for (std::uint32_t i = 0; i < width_; ++i)
      row_map_.push_back(front_rows_[row] + i);
  kernels_.extend_add(child.shape, &fronts_[child.front], row_map_.data(), parent.shape, &fronts_[parent.front]);
}

bool Multifrontal::factorise() {
  const Communicator &ranks = matrix_.partition().communicator();
  if (scratch_.empty())
    allocate();
  std::vector<bool> is_open(tree_.size());
  const auto open = [&](std::size_t supernode) {
    if (!is_open[supernode])
      std::fill_n(fronts_.data() + layouts_[supernode].front, layouts_[supernode].shape.entries(), 0.0);
    is_open[supernode] = true;
  };
  const auto eliminate = [&](const Layout &layout) {
    return kernels_.eliminate(layout.shape, fronts_.data() + layout.front, factor_.data() + layout.factor,
                              inverse_pivots_.data() + layout.inverse_pivots, scratch_.data());
  };

  const std::size_t last = tree_.size() - 1;
  bool regular = true;
  for (std::size_t supernode = 0; supernode < last && regular; ++supernode) {
    open(supernode);
    add_matrix_rows(supernode);
    regular = eliminate(layouts_[supernode]);
    if (!tree_[supernode].rows.empty()) {
      open(tree_[supernode].parent);
      add_to_parent(supernode);
    }
  }
  open(last);
  add_matrix_rows(last);
  sum_over_ranks(fronts_.data(), layouts_[last].shape.entries());
  return !ranks.any(!regular || !eliminate(layouts_[last]));
}

void Multifrontal::forward(std::size_t supernode) {
  const auto &[shape, front, factor, inverse_pivots] = layouts_[supernode];
  double *pivots = unknowns_.data() + tree_[supernode].first * width_;
  double *values = scratch_.data();
  std::fill(std::copy_n(pivots, shape.pivots, values), values + shape.size(), 0.0);
  kernels_.forward(shape, factor_.data() + factor, values);
  for (std::size_t i = 0; i < shape.pivots; ++i)
    pivots[i] = values[i] * inverse_pivots_[inverse_pivots + i];
  values += shape.first_other();
  for (const std::uint32_t row : tree_[supernode].rows)
    for (std::size_t i = 0; i < width_; ++i)
      unknowns_[row * width_ + i] += *values++;
}

void Multifrontal::backward(std::size_t supernode) {
  const FrontShape shape = layouts_[supernode].shape;
  double *pivots = unknowns_.data() + tree_[supernode].first * width_;
  double *values = scratch_.data();
  double *others = values + shape.first_other();
  std::fill(std::copy_n(pivots, shape.pivots, values), others, 0.0);
  for (const std::uint32_t row : tree_[supernode].rows)
    for (std::size_t i = 0; i < width_; ++i)
      *others++ = unknowns_[row * width_ + i];
  std::fill(others, values + shape.size(), 0.0);
  kernels_.backward(shape, factor_.data() + layouts_[supernode].factor, values);
  std::copy_n(values, shape.pivots, pivots);
}

void Multifrontal::solve(const double *right_side, double *solution) {
  double *interface = unknowns_.data() + interior_ * width_;
  std::fill_n(interface, interface_.size() * width_, 0.0);
  for (std::size_t owned = 0; owned < places_.size(); ++owned)
    for (std::size_t i = 0; i < width_; ++i)
      unknowns_[places_[owned] * width_ + i] = right_side[owned * width_ + i];
  for (std::size_t supernode = 0; supernode + 1 < tree_.size(); ++supernode)
    forward(supernode);
  sum_over_ranks(interface, interface_.size() * width_);
  forward(tree_.size() - 1);
  for (std::size_t supernode = tree_.size(); supernode-- > 0;)
    backward(supernode);
  for (std::size_t owned = 0; owned < places_.size(); ++owned)
    for (std::size_t i = 0; i < width_; ++i)
      solution[owned * width_ + i] = unknowns_[places_[owned] * width_ + i];
}

} // namespace alveole
