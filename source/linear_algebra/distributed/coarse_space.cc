#include <alveole/linear_algebra/distributed/coarse_space.h>

#include <algorithm>

namespace alveole {

CoarseSpace::CoarseSpace(const NodeMatrix &fine, const GridLevel &level)
    : fine_(fine), width_(fine.components()), ghosts_(fine.ghost_columns()), weights_(level.interpolation) {
  const NodePartition &partition = fine.partition();
  for (Combination &weights : ask_combinations(partition, ghosts_, level.interpolation))
    weights_.push_back(std::move(weights));
  Nodes seen;
  for (const Combination &weights : weights_)
    for (const auto &term : weights)
      if (!level.coarser.owns(term.first))
        seen.push_back(term.first);
  layout_ = level.coarser.layout_with(std::move(seen));
  for (Combination &weights : weights_)
    for (auto &term : weights)
      term.first = layout_->local(term.first);

  reached_.resize(layout_->size());
  std::vector<Nodes> columns(layout_->size());
  for (std::uint32_t owned = 0; owned < partition.owned_count(); ++owned) {
    const Nodes reach = reach_of(fine.owned_rows()[owned]);
    for (const auto &term : weights_[owned])
      if (Nodes &row = columns[term.first]; !std::includes(row.begin(), row.end(), reach.begin(), reach.end())) {
        row.insert(row.end(), reach.begin(), reach.end());
        sort_unique(row);
      }
  }
  std::map<std::uint32_t, Nodes> couplings;
  for (std::size_t node = 0; node < columns.size(); ++node)
    for (const std::uint32_t column : columns[node])
      couplings[layout_->global_numbers()[node]].push_back(layout_->global_numbers()[column]);
  coarse_ = std::make_unique<NodeMatrix>(level.coarser, fine.components(), std::move(couplings));
}

const Combination &CoarseSpace::weights_of(std::uint32_t fine_node) const {
  const NodePartition &partition = fine_.partition();
  return weights_[partition.owns(fine_node) ? fine_node - partition.first()
                                            : partition.owned_count() + place_of(fine_node, ghosts_)];
}

Nodes CoarseSpace::reach_of(const NodeMatrix::Rows &rows) {
  Nodes reach;
  for (const std::uint32_t column : rows.columns)
    for (const auto &term : weights_of(column))
      if (!reached_[term.first]) {
        reached_[term.first] = true;
        reach.push_back(term.first);
      }
  for (const std::uint32_t node : reach)
    reached_[node] = false;
  std::sort(reach.begin(), reach.end());
  return reach;
}

/// A fine node's rows of AP, laid out as NodeMatrix::Rows over `reach`.
void CoarseSpace::multiply_row(std::uint32_t owned, const Nodes &reach, Nodes &places,
                               std::vector<double> &product) const {
  const AddBlock add = block_adder(fine_.components());
  const NodeMatrix::Rows &rows = fine_.owned_rows()[owned];
  for (std::uint32_t place = 0; place < reach.size(); ++place)
    places[reach[place]] = place;
  product.assign(reach.size() * width_ * width_, 0.0);
  for (std::size_t k = 0; k < rows.columns.size(); ++k)
    for (const auto &[node, weight] : weights_of(rows.columns[k]))
      add(&product[places[node] * width_], reach.size() * width_, weight, &rows.values[k * width_],
          rows.columns.size() * width_);
  for (std::size_t i = 0; i < width_; ++i)
    if (fine_.eliminated[owned * width_ + i])
      std::fill_n(&product[i * reach.size() * width_], reach.size() * width_, 0.0);
}

void CoarseSpace::update_matrix() {
  for (NodeMatrix::Rows &rows : coarse_->owned_rows())
    std::fill(rows.values.begin(), rows.values.end(), 0.0);
  const AddBlock add = block_adder(fine_.components());
  const Nodes &numbers = layout_->global_numbers();
  Nodes places(layout_->size());
  std::vector<double> product;
  for (std::uint32_t owned = 0; owned < fine_.partition().owned_count(); ++owned) {
    const Nodes reach = reach_of(fine_.owned_rows()[owned]);
    multiply_row(owned, reach, places, product);
    for (const auto &[node, weight] : weights_[owned]) {
      NodeMatrix::Rows &rows = coarse_->rows(numbers[node]);
      for (std::size_t place = 0, k = 0; place < reach.size(); ++place) {
        while (rows.columns[k] != numbers[reach[place]])
          ++k;
        add(&rows.values[k * width_], rows.columns.size() * width_, weight, &product[place * width_],
            reach.size() * width_);
      }
    }
  }
  coarse_->compress();
  settle_diagonal();
}

/// Where the fine unknowns are eliminated, a coarse one can be left with nothing to move, or two with the same thing.
void CoarseSpace::settle_diagonal() {
  for (std::size_t unknown = 0; unknown < coarse_->eliminated.size(); ++unknown) {
    double &diagonal =
        coarse_->diagonal(coarse_->partition().first() + unknown / width_, static_cast<int>(unknown % width_));
    coarse_->eliminated[unknown] = diagonal == 0;
    diagonal = diagonal == 0 ? 1 : diagonal * (1 + 1e-13);
  }
}

void CoarseSpace::restrict_to(const double *fine, double *coarse) const {
  NodalValues sums(layout_->size() * width_);
  for (std::size_t owned = 0; owned < fine_.partition().owned_count(); ++owned)
    for (const auto &[node, weight] : weights_[owned])
      for (std::size_t i = 0; i < width_; ++i)
        sums[node * width_ + i] += fine_.eliminated[owned * width_ + i] ? 0 : weight * fine[owned * width_ + i];
  layout_->sum_shares(sums, fine_.components());
  std::copy_n(sums.data() + layout_->first_owned() * width_, layout_->owned_count() * width_, coarse);
}

void CoarseSpace::interpolate(const double *coarse, double *fine) const {
  NodalValues values(layout_->size() * width_);
  std::copy_n(coarse, layout_->owned_count() * width_, values.data() + layout_->first_owned() * width_);
  layout_->update_ghosts(values, fine_.components());
  std::fill_n(fine, fine_.eliminated.size(), 0.0);
  for (std::size_t owned = 0; owned < fine_.partition().owned_count(); ++owned)
    for (const auto &[node, weight] : weights_[owned])
      for (std::size_t i = 0; i < width_; ++i)
        fine[owned * width_ + i] += fine_.eliminated[owned * width_ + i] ? 0 : weight * values[node * width_ + i];
}

} // namespace alveole
