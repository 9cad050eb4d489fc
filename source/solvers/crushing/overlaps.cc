#include <alveole/solvers/crushing/overlaps.h>

#include <numeric>
#include <set>

namespace alveole::crushing {
namespace {

/// Whether the ends of `b` are clearly on both sides of the line through `a`. Collinear elements differ by round-off.
bool straddles(Vec2 a1, Vec2 a2, Vec2 b1, Vec2 b2) {
  const Vec2 axis = a2 - a1;
  const double tolerance = 1e-9 * dot(axis, axis);
  const double first = cross(axis, b1 - a1);
  const double second = cross(axis, b2 - a1);
  return std::min(first, second) < -tolerance && std::max(first, second) > tolerance;
}

template <class First, class Second> bool share_an_end(const First &a, const Second &b) {
  return a.first == b.first || a.first == b.second || a.second == b.first || a.second == b.second;
}

/// The elements at each particle.
using Adjacency = std::vector<std::vector<Index>>;

/// Whether a way along the walls, no longer than `budget`, leads from a particle to an element.
bool is_linked(const Model &model, const Adjacency &adjacent, Index start, Index target, double budget) {
  std::set<std::pair<double, Index>> front{{0.0, start}};
  std::set<Index> reached;
  while (!front.empty() && front.begin()->first <= budget) {
    const auto [way, particle] = *front.begin();
    front.erase(front.begin());
    if (!reached.insert(particle).second)
      continue;
    for (const Index e : adjacent[particle]) {
      if (e == target)
        return true;
      const Index other = model.elements[e].first + model.elements[e].second - particle;
      front.emplace(way + norm(model.positions[other] - model.positions[particle]), other);
    }
  }
  return false;
}

bool overlaps(const Specimen &specimen, const Model &model, const Adjacency &adjacent, Index ball, Index e) {
  const Element &element = model.elements[e];
  const double reach = model.radii[ball] + element.thickness / 2;
  const double distance = model.distance(e, model.positions[ball]);
  if (ball == element.first || ball == element.second || distance >= reach)
    return false;
  if (distance < 1e-6 * std::min(reach, model.element_length))
    return true; // one wall on top of another, or a joint that is not joined
  const Wall &wall = specimen.walls[model.wall_of[e]];
  const std::vector<Index> &own = adjacent[ball];
  const bool is_inside_a_wall = own.size() == 2 && model.wall_of[own[0]] == model.wall_of[own[1]];
  if (is_inside_a_wall && share_an_end(wall, specimen.walls[model.wall_of[own[0]]]))
    return false; // a sharp corner
  return !is_linked(model, adjacent, ball, e, 8 * reach);
}

} // namespace

std::vector<Vec2> find_crossings(const Model &model, const std::vector<Vec2> &positions,
                                 const std::vector<Index> &blocks) {
  std::vector<Vec2> middles;
  middles.reserve(model.elements.size());
  Vec2 reach;
  for (const Element &element : model.elements) {
    const Vec2 half = 0.5 * (positions[element.second] - positions[element.first]);
    middles.push_back(positions[element.first] + half);
    reach = {std::max(reach.x, std::abs(half.x)), std::max(reach.y, std::abs(half.y))};
  }
  BucketGrid grid;
  grid.fill(middles.data(), middles.size(), box_around(middles.data(), middles.size()).within(model.arena()),
            model.element_length / 2);

  std::vector<Vec2> crossings;
  for (const Index block : blocks)
    for (Index e = block * lanes; e < block * lanes + model.elements_in(block); ++e) {
      const Element &element = model.elements[e];
      const Vec2 a1 = positions[element.first];
      const Vec2 a2 = positions[element.second];
      const Box box = Box().include(a1).include(a2);
      grid.for_each_near({box.lower - reach, box.upper + reach}, [&](Index o) {
        const Element &other = model.elements[o];
        if (o > e && straddles(a1, a2, positions[other.first], positions[other.second]) &&
            straddles(positions[other.first], positions[other.second], a1, a2) && !share_an_end(element, other))
          crossings.push_back(middles[e]);
      });
    }
  return crossings;
}

std::optional<Vec2> find_initial_overlap(const Specimen &specimen, const Model &model) {
  Adjacency adjacent(model.positions.size());
  for (Index e = 0; e < model.elements.size(); ++e) {
    const Element &element = model.elements[e];
    for (const Index other : adjacent[element.first])
      if (model.elements[other].first == element.second || model.elements[other].second == element.second)
        return model.positions[element.first]; // the same element twice
    adjacent[element.first].push_back(e);
    adjacent[element.second].push_back(e);
  }
  for (Index block = 0; block < model.blocks(); ++block)
    for (const Pairing pairing : model.exclusions[block])
      for (Index lane = 0; lane < lanes; ++lane)
        if ((pairing.lane_bits >> lane & 1U) != 0 &&
            overlaps(specimen, model, adjacent, pairing.ball, block * lanes + lane))
          return model.positions[pairing.ball];

  std::vector<Index> blocks(model.blocks());
  std::iota(blocks.begin(), blocks.end(), 0);
  const std::vector<Vec2> crossings = find_crossings(model, model.positions, blocks);
  return crossings.empty() ? std::nullopt : std::optional(crossings.front());
}

} // namespace alveole::crushing
