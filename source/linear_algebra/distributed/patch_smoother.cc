#include <alveole/linear_algebra/distributed/patch_smoother.h>
#include <alveole/linear_algebra/distributed/sweep_schedule.h>

#include <algorithm>

namespace alveole {

PatchSmoother::PatchSmoother(const NodeMatrix &matrix, std::vector<Nodes> patches)
    : matrix_(matrix), width_(matrix.components()), multiply_rows_(row_products(matrix.components())),
      patches_(std::move(patches)), factors_(patches_.size()) {
  const NodePartition &partition = matrix.partition();
  for (const Nodes &patch : patches_)
    partition.add_ghosts(patch, ghosts_);
  sort_unique(ghosts_);
  ghost_rows_ = matrix.fetch(ghosts_);

  Nodes seen = matrix.ghost_columns();
  for (const NodeMatrix::Rows &rows : ghost_rows_)
    partition.add_ghosts(rows.columns, seen);
  layout_ = partition.layout_with(std::move(seen));
  const auto make_local = [&](Nodes &nodes) {
    for (std::uint32_t &node : nodes)
      node = layout_->local(node);
  };
  columns_.resize(layout_->size());
  for (std::uint32_t node = 0; node < layout_->size(); ++node)
    if (layout_->owns(node) || std::binary_search(ghosts_.begin(), ghosts_.end(), layout_->global_numbers()[node]))
      make_local(columns_[node] = rows_of(node).columns);
  std::for_each(patches_.begin(), patches_.end(), make_local);

  const auto neighbours = [&](std::size_t patch) {
    Nodes nodes;
    for (const std::uint32_t node : patches_[patch])
      nodes.insert(nodes.end(), columns_[node].begin(), columns_[node].end());
    return nodes;
  };
  phases_ = sweep_schedule(*layout_, patches_.size(),
                           {[&](std::size_t patch) -> const Nodes & { return patches_[patch]; }, neighbours});
  right_side_.resize(layout_->size() * width_);
}

const NodeMatrix::Rows &PatchSmoother::rows_of(std::uint32_t node) const {
  return layout_->owns(node) ? matrix_.owned_rows()[node - layout_->first_owned()]
                             : ghost_rows_[place_of(layout_->global_numbers()[node], ghosts_)];
}

/// Returns the height of the band. `places` is −1 for every node before and after.
int PatchSmoother::gather_band(const Nodes &patch, std::vector<int> &places, std::vector<double> &band) const {
  const int count = static_cast<int>(patch.size());
  for (int place = 0; place < count; ++place)
    places[patch[place]] = place;
  int reach = 0;
  for (int place = 0; place < count; ++place)
    for (const std::uint32_t column : columns_[patch[place]])
      reach = std::max(reach, places[column] - place);
  const std::size_t height = (reach + 1) * width_;

  band.assign(count * width_ * height, 0.0);
  for (int place = 0; place < count; ++place) {
    const Nodes &columns = columns_[patch[place]];
    const double *values = rows_of(patch[place]).values.data();
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const int distance = places[columns[k]] - place;
      for (std::size_t i = 0; i < width_ && distance >= 0; ++i) {
        const double *run = values + (i * columns.size() + k) * width_;
        const std::size_t first = distance == 0 ? i : 0;
        std::copy(run + first, run + width_, &band[(place * width_ + i) * height + distance * width_ + first - i]);
      }
    }
  }
  for (const std::uint32_t node : patch)
    places[node] = -1;
  return static_cast<int>(height);
}

bool PatchSmoother::factorise() {
  ghost_rows_.clear();
  ghost_rows_ = matrix_.fetch(ghosts_);
  std::vector<int> places(layout_->size(), -1);
  std::vector<double> band;
  bool definite = true;
  for (std::size_t patch = 0; patch < patches_.size() && definite; ++patch)
    definite = factors_[patch].factorise(band, gather_band(patches_[patch], places, band));
  return !layout_->communicator().any(!definite);
}

void PatchSmoother::start(const double *right_side) {
  std::copy_n(right_side, layout_->owned_count() * width_, right_side_.data() + layout_->first_owned() * width_);
  layout_->update_ghosts(right_side_, static_cast<int>(width_));
  iterate_.assign(right_side_.size(), 0.0);
}

void PatchSmoother::residual_of(std::uint32_t node, double *values) {
  const Nodes &columns = columns_[node];
  neighbours_.resize(std::max(neighbours_.size(), columns.size() * width_));
  multiply_rows_(rows_of(node).values.data(), columns, iterate_.data(), neighbours_.data(), values);
  for (std::size_t i = 0; i < width_; ++i)
    values[i] = right_side_[node * width_ + i] - values[i];
}

void PatchSmoother::relax(std::size_t patch) {
  const Nodes &nodes = patches_[patch];
  change_.resize(nodes.size() * width_);
  for (std::size_t place = 0; place < nodes.size(); ++place)
    residual_of(nodes[place], &change_[place * width_]);
  factors_[patch].solve(change_.data(), work_);
  for (std::size_t place = 0; place < nodes.size(); ++place)
    for (std::size_t i = 0; i < width_; ++i)
      iterate_[nodes[place] * width_ + i] += change_[place * width_ + i];
}

void PatchSmoother::sweep(Sweep direction) {
  const auto in_order = [&](const auto &items, const auto &visit) {
    if (direction == Sweep::forward)
      std::for_each(items.begin(), items.end(), visit);
    else
      std::for_each(items.rbegin(), items.rend(), visit);
  };
  in_order(phases_, [&](const std::vector<std::size_t> &phase) {
    const NodalValues before = iterate_;
    in_order(phase, [&](std::size_t patch) { relax(patch); });
    std::transform(iterate_.begin(), iterate_.end(), before.begin(), iterate_.begin(), std::minus<>());
    layout_->sum_shares(iterate_, static_cast<int>(width_));
    std::transform(iterate_.begin(), iterate_.end(), before.begin(), iterate_.begin(), std::plus<>());
  });
}

void PatchSmoother::residual(double *values) {
  for (std::size_t i = 0; i < layout_->owned_count(); ++i)
    residual_of(layout_->first_owned() + i, values + i * width_);
}

void PatchSmoother::add(const double *correction) {
  double *owned = iterate_.data() + layout_->first_owned() * width_;
  std::transform(owned, owned + layout_->owned_count() * width_, correction, owned, std::plus<>());
  layout_->update_ghosts(iterate_, static_cast<int>(width_));
}

void PatchSmoother::solution(double *values) const {
  std::copy_n(iterate_.data() + layout_->first_owned() * width_, layout_->owned_count() * width_, values);
}

} // namespace alveole
