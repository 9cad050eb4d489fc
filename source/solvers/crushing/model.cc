#include <alveole/solvers/crushing/model.h>

#include <numeric>
#include <utility>

namespace alveole::crushing {
namespace {

constexpr Index none = ~Index{0};

/// Recursive bisection down to whole blocks.
void sort_into_blocks(Index *first, Index *last, const std::vector<Vec2> &centres) {
  const std::ptrdiff_t blocks = (last - first + lanes - 1) / lanes;
  if (blocks <= 1) {
    std::sort(first, last);
    return;
  }
  Box box;
  for (const Index *element = first; element != last; ++element)
    box.include(centres[*element]);
  // Blocks start taller than wide, for the crushing flattens them.
  const double Vec2::*along = box.size().x > 0.6 * box.size().y ? &Vec2::x : &Vec2::y;
  Index *middle = first + blocks / 2 * lanes;
  std::nth_element(first, middle, last,
                   [&](Index a, Index b) { return std::pair(centres[a].*along, a) < std::pair(centres[b].*along, b); });
  sort_into_blocks(first, middle, centres);
  sort_into_blocks(middle, last, centres);
}

} // namespace

Model::Model(const Specimen &specimen, double density)
    : size(specimen.size), depth(specimen.depth), element_length(specimen.element_length) {
  divide_walls(specimen);
  number_by_place();
  lump_masses(density);
  find_exclusions();
}

void Model::divide_walls(const Specimen &specimen) {
  positions = specimen.joints;
  for (Index w = 0; w < specimen.walls.size(); ++w) {
    const Wall &wall = specimen.walls[w];
    const Index divisions = specimen.divisions[w];
    const Vec2 start = specimen.joints[wall.first];
    Index previous = wall.first;
    for (Index i = 1; i <= divisions; ++i) {
      const Index next = i == divisions ? wall.second : static_cast<Index>(positions.size());
      if (i < divisions)
        positions.push_back(start + static_cast<double>(i) / divisions * (specimen.joints[wall.second] - start));
      elements.push_back({previous, next, wall.thickness});
      wall_of.push_back(w);
      previous = next;
    }
    thinnest_wall = std::min(thinnest_wall, wall.thickness);
    thickest_wall = std::max(thickest_wall, wall.thickness);
  }
}

/// Joints without a wall drop out here.
void Model::number_by_place() {
  std::vector<Vec2> centres;
  for (const Element &element : elements)
    centres.push_back(0.5 * (positions[element.first] + positions[element.second]));
  std::vector<Index> order(elements.size());
  std::iota(order.begin(), order.end(), 0);
  sort_into_blocks(order.data(), order.data() + order.size(), centres);

  const std::vector<Vec2> old_positions = std::exchange(positions, {});
  const std::vector<Element> old_elements = std::exchange(elements, {});
  const std::vector<Index> old_walls = std::exchange(wall_of, {});
  std::vector<Index> numbers(old_positions.size(), none);
  const auto number_of = [&](Index old) {
    if (numbers[old] == none) {
      numbers[old] = static_cast<Index>(positions.size());
      positions.push_back(old_positions[old]);
    }
    return numbers[old];
  };
  for (const Index old : order) {
    if (elements.size() % lanes == 0)
      first_particle.push_back(static_cast<Index>(positions.size()));
    const Element &element = old_elements[old];
    elements.push_back({number_of(element.first), number_of(element.second), element.thickness});
    wall_of.push_back(old_walls[old]);
  }
  first_particle.push_back(static_cast<Index>(positions.size()));
}

void Model::lump_masses(double density) {
  masses = inertias = radii = std::vector<double>(positions.size(), 0.0);
  for (const auto &[first, second, thickness] : elements) {
    const double mass = density * depth * thickness * norm(positions[second] - positions[first]) / 2;
    for (const Index end : {first, second}) {
      masses[end] += mass;
      inertias[end] += mass * thickness * thickness / 12;
      radii[end] = std::max(radii[end], thickness / 2);
    }
  }
}

void Model::find_exclusions() {
  constexpr double clearance = 1.05;
  BucketGrid grid;
  grid.fill(positions, element_length);
  exclusions.resize(blocks());
  for (Index e = 0; e < elements.size(); ++e) {
    const Element &element = elements[e];
    std::vector<Pairing> &excluded = exclusions[e / lanes];
    const Box box = Box().include(positions[element.first]).include(positions[element.second]);
    grid.for_each_near(box.widened(clearance * thickest_wall), [&](Index ball) {
      if (distance(e, positions[ball]) >= clearance * (radii[ball] + element.thickness / 2))
        return;
      auto known = std::find_if(excluded.begin(), excluded.end(), [&](Pairing pair) { return pair.ball == ball; });
      if (known == excluded.end())
        known = excluded.insert(known, {ball, 0, e / lanes});
      known->lane_bits |= 1U << e % lanes;
    });
  }
}

Index Model::block_of_particle(Index particle) const {
  const auto next = std::upper_bound(first_particle.begin(), first_particle.end(), particle);
  return static_cast<Index>(next - first_particle.begin()) - 1;
}

Vec2 Model::centre_of(Index block) const {
  Vec2 sum;
  for (Index e = block * lanes; e < block * lanes + elements_in(block); ++e)
    sum += positions[elements[e].first] + positions[elements[e].second];
  return 0.5 / elements_in(block) * sum;
}

Box Model::outline() const {
  Box box;
  for (std::size_t i = 0; i < positions.size(); ++i)
    box.include(positions[i] - Vec2{radii[i], radii[i]}).include(positions[i] + Vec2{radii[i], radii[i]});
  return box;
}

double Model::distance(Index element, Vec2 point) const {
  const Vec2 first = positions[elements[element].first];
  const Vec2 second = positions[elements[element].second];
  return norm(point - first - nearest_share(point, first, second) * (second - first));
}

double Model::stable_step(double wave_speed) const {
  double step = Box::far;
  for (const auto &[first, second, thickness] : elements) {
    const double length = norm(positions[second] - positions[first]);
    step = std::min(step, length / (wave_speed * std::sqrt(3 + thickness * thickness / (length * length))));
  }
  return step;
}

} // namespace alveole::crushing
