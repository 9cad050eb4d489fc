#include <alveole/core/text.h>
#include <alveole/mesh/files/element_type.h>

#include <algorithm>
#include <bitset>
#include <numeric>

namespace alveole::mesh_import {

std::vector<Corners> corner_lists(const std::string &digits) {
  std::vector<Corners> lists;
  for (const std::string &word : text::split(digits, " ")) {
    lists.push_back(0);
    for (const char digit : word)
      lists.back() |= 1U << (digit - '0');
  }
  return lists;
}

ElementType::ElementType(const std::string &corners, const std::string &middles) : corners_(text::split(corners, " ")) {
  for (std::size_t corner = 0; corner < corners_.size(); ++corner)
    nodes_.push_back(1U << corner);
  for (const Corners middle : corner_lists(middles))
    nodes_.push_back(middle);

  for (std::size_t corner = 0; corner < corners_.size(); ++corner) {
    std::vector<Corners> vertices = {1U << corner};
    for (std::size_t other = 0; other < corners_.size(); ++other)
      if (const Corners pair = vertices[0] | 1U << other; other != corner && span(pair) == pair) // an edge
        for (std::size_t count = vertices.size(), v = 0; v < count; ++v)
          vertices.push_back(span(vertices[v] | pair));
    dimension_ = static_cast<int>(std::bitset<8>(vertices.size() - 1).count());
    if (dimension_ >= 2)
      pieces_.push_back(cell_between(vertices));
  }
  if (is_box() && dimension_ >= 2)
    whole_.push_back(cell_between(corner_lists(dimension_ == 2 ? "0 1 3 2" : "0 1 3 2 4 5 7 6")));
}

ElementType::Place ElementType::place_of(Corners corners) const {
  Place place{};
  const double share = 1.0 / static_cast<double>(std::bitset<8>(corners).count());
  for (std::size_t corner = 0; corner < corners_.size(); ++corner)
    for (std::size_t factor = 0; factor < corners_[corner].size() && (corners >> corner & 1U) != 0; ++factor)
      place[factor][corners_[corner][factor] - '0'] += share;
  return place;
}

/// The smallest edge, face or body that holds these corners.
Corners ElementType::span(Corners corners) const {
  const Place place = place_of(corners);
  Corners spanned = all();
  for (std::size_t corner = 0; corner < corners_.size(); ++corner)
    for (std::size_t factor = 0; factor < corners_[corner].size(); ++factor)
      if (place[factor][corners_[corner][factor] - '0'] == 0)
        spanned &= ~(1U << corner);
  return spanned;
}

/// Each node has a bubble that is 1 there and 0 on all that does not contain it: a product of L_a or 4 L_a L_b for each
/// factor. Taking from a bubble its values at the later nodes gives the Lagrange or serendipity shape functions.
std::vector<double> ElementType::weights_at(const Place &place) const {
  const auto bubble = [&](const Place &own, const Place &at) {
    double product = 1;
    for (std::size_t factor = 0; factor < own.size(); ++factor)
      for (std::size_t vertex = 0; vertex < own[factor].size(); ++vertex)
        if (own[factor][vertex] > 0)
          product *= at[factor][vertex] / own[factor][vertex];
    return product;
  };
  std::vector<Place> places(nodes_.size());
  std::transform(nodes_.begin(), nodes_.end(), places.begin(), [&](Corners node) { return place_of(node); });
  std::vector<std::size_t> order(nodes_.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return nodes_[a] > nodes_[b]; });

  std::vector<double> weights(nodes_.size());
  for (const std::size_t node : order) { // what contains a node has more bits, and so comes before it
    double weight = bubble(places[node], place);
    for (std::size_t other = 0; other < nodes_.size(); ++other)
      weight -= weights[other] * bubble(places[node], places[other]);
    weights[node] = weight;
  }
  return weights;
}

ElementType::Cell ElementType::cell_between(const std::vector<Corners> &vertices) const {
  Cell cell{vertices, {}};
  for (const Point &node : reference_cell::grid(reference_cell::nodes, dimension_)) {
    const std::vector<double> shares = reference_cell::lagrange(reference_cell::corners, dimension_, node);
    Place place{};
    for (std::size_t v = 0; v < vertices.size(); ++v) {
      const Place vertex = place_of(vertices[v]);
      for (std::size_t factor = 0; factor < place.size(); ++factor)
        for (std::size_t i = 0; i < place[factor].size(); ++i)
          place[factor][i] += shares[v] * vertex[factor][i];
    }
    cell.weights.push_back(weights_at(place));
  }
  return cell;
}

} // namespace alveole::mesh_import
