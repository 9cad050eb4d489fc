#include <alveole/solvers/honeycomb/wall_mesh.h>

#include <algorithm>

namespace alveole::honeycomb {
namespace {

/// Equal inner elements, between two narrow ones if `edge` has a length.
struct Recipe {
  double size; ///< the most that an inner element may span
  int degree;
  ShellElement::Side edge = {0, 0};

  double inner_count(double length) const { return std::ceil((length - 2 * edge.length) / size * (1 - 1e-9)); }
  double nodes(double length) const { return inner_count(length) * degree + 2 * edge.degree; }

  Partition cut(double length, int refinements) const {
    Partition partition;
    const auto add = [&](double count, double span, int of_degree) {
      const double pieces = std::ldexp(count, refinements);
      if (span > 0)
        partition.insert(partition.end(), static_cast<std::size_t>(pieces), {span / pieces, of_degree});
    };
    add(1, edge.length, edge.degree);
    add(inner_count(length), length - 2 * edge.length, degree);
    add(1, edge.length, edge.degree);
    return partition;
  }
};

/// The width of the wall that buckles first: a double wall does so once it is twice as wide as a single one.
double governing_width(const Core &core) { return std::max(core.single.length, core.doubled.length / 2); }

/// A buckle is longer along the stiffer direction, by the fourth root of the ratio.
double aspect(const Core &core) {
  return std::pow(core.single.section.bending(1, 1) / core.single.section.bending(0, 0), 0.25);
}

/// A low core buckles in waves as short as its height.
double widest_element(const Core &core, const Wall &wall) {
  return core.faces == Faces::tall ? wall.length : std::min(wall.length, 1.2 * core.height / aspect(core));
}

Recipe across(const Core &core, const Wall &wall) {
  Recipe recipe{widest_element(core, wall), 6};
  if (core.faces != Faces::tall)
    recipe.edge = {0.08 * std::min(wall.length, core.height), 2};
  return recipe;
}

/// The few buckles of a low core each count for more, so they get shorter elements.
Recipe upwards(const Core &core) {
  const double buckle = buckle_length(core);
  Recipe recipe{(core.height < 3 * buckle ? 1.7 : 2.4) * buckle, 6};
  if (core.faces != Faces::tall)
    recipe.edge = {0.12 * std::min({core.single.length, 2 * core.doubled.length, core.height}), 3};
  return recipe;
}

} // namespace

double buckle_length(const Core &core) { return 2.0 / 3 * governing_width(core) * aspect(core); }

WallMesh WallMesh::accurate(const Core &core, int refinements) {
  return {across(core, core.single).cut(core.single.length, refinements),
          across(core, core.doubled).cut(core.doubled.length, refinements),
          upwards(core).cut(core.height, refinements)};
}

WallMesh WallMesh::coarse(const Core &core) {
  return {Recipe{widest_element(core, core.single), 5}.cut(core.single.length, 0),
          Recipe{widest_element(core, core.doubled), 4}.cut(core.doubled.length, 0),
          Recipe{1.8 * buckle_length(core), 4}.cut(core.height, 0)};
}

double WallMesh::estimated_unknowns(const Core &core, int refinements) {
  const double around = 4 * across(core, core.single).nodes(core.single.length) +
                        2 * across(core, core.doubled).nodes(core.doubled.length);
  return std::ldexp(ShellElement::node_unknowns * around * upwards(core).nodes(core.height), 2 * refinements);
}

std::vector<double> node_positions(const Partition &partition) {
  std::vector<double> positions{0};
  for (const auto &side : partition) {
    const double start = positions.back();
    const Eigen::VectorXd nodes = LineBasis::nodes(side.degree, side.length);
    for (int i = 1; i <= side.degree; ++i)
      positions.push_back(start + nodes(i));
  }
  return positions;
}

} // namespace alveole::honeycomb
