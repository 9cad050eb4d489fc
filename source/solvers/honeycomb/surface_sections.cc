#include <alveole/homogenization/reference_loads.h>
#include <alveole/solvers/honeycomb/surface_sections.h>

#include <fmt/core.h>

namespace alveole::honeycomb {
namespace {

using Pair = std::array<int, 2>;

/// The stress at `fraction` of the way round a quarter ellipse through the two `limits` of a pair.
VoigtVector on_ellipse(const Pair &pair, const VoigtVector &limits, double fraction) {
  return std::cos(fraction * M_PI / 2) * limits(pair[0]) * pure_stress(pair[0]) +
         std::sin(fraction * M_PI / 2) * limits(pair[1]) * pure_stress(pair[1]);
}

void add_point(const Pair &pair, const VoigtVector &stress, Curve &curve) {
  curve.x.push_back(std::abs(stress(pair[0])));
  curve.y.push_back(std::abs(stress(pair[1])));
}

Quantity axis_of(int component) {
  return {component_names[component], "stress",
          fmt::format("{} {}", component < 3 ? "Compression" : "Shear stress", component_names[component])};
}

Chart section_of(const FailureSurface &surface, const Pair &pair) {
  Chart chart{fmt::format("Failure surface, {} and {}", component_names[pair[0]], component_names[pair[1]]),
              axis_of(pair[0]), axis_of(pair[1])};
  Curve tsai_wu{"Tsai-Wu", {}, {}};
  for (int step = 0; step <= 45; ++step) {
    const VoigtVector direction = on_ellipse(pair, surface.negative, step / 45.0);
    add_point(pair, surface.tsai_wu_reserve(direction) * direction, tsai_wu);
  }
  const double first = surface.negative(pair[0]);
  const double second = surface.negative(pair[1]);
  chart.curves = {tsai_wu, {"Maximum stress", {first, first, 0}, {0, second, second}, Curve::Style::dashed}};
  return chart;
}

std::vector<double> lowest_factors(const SolvedBlock &block, const std::vector<VoigtVector> &stresses,
                                   const Communicator &communicator) {
  std::vector<double> factors;
  for (const auto &modes : block.periodic_modes(stresses, 1, communicator))
    factors.push_back(modes.empty() ? HUGE_VAL : modes.front().factor);
  return factors;
}

/// The buckling factors of the stresses on_ellipse() at `fractions`, pair after pair. They come from the coarse mesh,
/// and refer to its own pure limits, so that most of its error cancels.
std::vector<double> combined_factors(const Strength::Subject &subject, const std::vector<int> &components,
                                     const std::vector<Pair> &pairs, const std::vector<double> &fractions,
                                     const Communicator &communicator) {
  const SolvedBlock coarse(subject.core, WallMesh::coarse(subject.core), ShellCell::Shape::box, subject.cells);
  std::vector<VoigtVector> stresses;
  for (const int component : components)
    stresses.push_back(pure_stress(component));
  VoigtVector limits = VoigtVector::Zero();
  const std::vector<double> pure = lowest_factors(coarse, stresses, communicator);
  for (std::size_t i = 0; i < components.size(); ++i)
    limits(components[i]) = pure[i];
  stresses.clear();
  for (const Pair &pair : pairs)
    for (const double fraction : fractions)
      stresses.push_back(on_ellipse(pair, limits, fraction));
  if (!limits.allFinite())
    return std::vector<double>(stresses.size(), HUGE_VAL);
  return lowest_factors(coarse, stresses, communicator);
}

} // namespace

std::vector<Quantity> combined_load_columns() {
  std::vector<Quantity> columns;
  for (const std::string name : component_names)
    columns.push_back({"stress_" + name, "stress"});
  columns.push_back(tsai_wu_reserve_factor);
  return columns;
}

void report_sections(const Strength::Subject &subject, const FailureSurface &surface, const VoigtVector &limits,
                     int points, const Communicator &communicator, Results &results) {
  std::vector<int> components;
  std::vector<Pair> pairs;
  for (int second = 0; second < 6; ++second)
    if (std::isfinite(limits(second))) {
      for (const int first : components)
        pairs.push_back({first, second});
      components.push_back(second);
    }
  if (pairs.empty() || points == 0) {
    for (const Pair &pair : pairs)
      results.set_chart(section_of(surface, pair));
    return;
  }

  std::vector<double> fractions;
  for (int point = 1; point <= points; ++point)
    fractions.push_back(point / (points + 1.0));
  const std::vector<double> factors = combined_factors(subject, components, pairs, fractions, communicator);
  Table table(combined_load_columns());
  auto factor = factors.begin();
  for (const Pair &pair : pairs) {
    Curve computed{"Buckling", {limits(pair[0]), 0}, {0, limits(pair[1])}, Curve::Style::points};
    double overestimate = 0;
    for (const double fraction : fractions)
      if (const VoigtVector stress = *factor++ * on_ellipse(pair, limits, fraction); stress.allFinite()) {
        add_point(pair, stress, computed);
        const double reserve = surface.tsai_wu_reserve(stress);
        overestimate = std::max(overestimate, reserve - 1);
        table.add_row({stress(0), stress(1), stress(2), stress(3), stress(4), stress(5), reserve});
      }
    Chart chart = section_of(surface, pair);
    chart.curves.push_back(computed);
    chart.caption = (overestimate > 0 ? fmt::format("Tsai-Wu is up to {:.0f} % too high here.", 100 * overestimate)
                                      : "Tsai-Wu is on the safe side here.") +
                    " The points are periodic modes on a coarser mesh, scaled to the limits on the axes.";
    results.set_chart(std::move(chart));
  }
  results.set_table("combined_loads", table);
}

} // namespace alveole::honeycomb
