#include <alveole/core/progress.h>
#include <alveole/solvers/foam/result_names.h>
#include <alveole/solvers/foam/sample.h>
#include <alveole/solvers/foam/strength.h>
#include <alveole/solvers/foam/yield_surface.h>

namespace alveole::foam {
namespace {

class Limits {
public:
  struct Factors {
    std::vector<double> yield, last; ///< `last` is collapse if that is wanted, and else first yield again
  };

  explicit Limits(const Sample &sample)
      : sample_(sample), first_yield_(sample.frame, sample.cell, *sample.input.solid.yield_stress) {
    if (*sample.input.collapses)
      collapse_.emplace(sample.frame, sample.cell, *sample.input.solid.yield_stress);
  }

  /// The ranks share the stresses.
  Factors of(const std::vector<VoigtVector> &stresses, const std::string &task) const {
    const Communicator &communicator = sample_.communicator;
    std::vector<double> yield(stresses.size()), last(stresses.size());
    communicator.together([&] {
      Progress progress(sample_.log);
      const Stopwatch stopwatch;
      for (std::size_t i = communicator.rank(); i < stresses.size(); i += communicator.size()) {
        yield[i] = first_yield_.factor(stresses[i]);
        last[i] = collapse_ ? collapse_->factor(stresses[i], 2 * yield[i]) : yield[i];
        if (stopwatch.seconds() > 2)
          progress.update(static_cast<double>(i + 1) / static_cast<double>(stresses.size()), task);
      }
    });
    return {communicator.sum(yield), communicator.sum(last)};
  }

private:
  const Sample &sample_;
  FirstYield first_yield_;
  std::optional<PlasticCollapse> collapse_;
};

void add_surface_points(Table &table, const std::vector<VoigtVector> &stresses, const Limits::Factors &factors) {
  for (std::size_t i = 0; i < stresses.size(); ++i) {
    const VoigtVector s = (factors.last[i] * stresses[i]).array() + 0.0;
    table.add_row({1, s[0], s[1], s[2], s[3], s[4], s[5], factors.yield[i] / factors.last[i], std::nan("")});
  }
}

void draw_section(const Sample &sample, const Limits &limits, SurfaceSection section) {
  const std::vector<Eigen::Vector2d> directions = section.directions(sample.cell.compliance(), 16);
  std::vector<VoigtVector> stresses(directions.size());
  for (std::size_t i = 0; i < directions.size(); ++i)
    stresses[i] = section.axes * directions[i];
  const Limits::Factors factors = limits.of(stresses, section.chart.title);
  const auto style = Curve::Style::line_and_points;
  section.chart.curves.push_back(SurfaceSection::curve("First yield", directions, factors.yield, style));
  if (*sample.input.collapses)
    section.chart.curves.push_back(SurfaceSection::curve("Plastic collapse", directions, factors.last, style));
  sample.results.set_chart(section.chart);
}

} // namespace

void find_strength(const Sample &sample, bool sections) {
  const std::vector<ReferenceLoad> loads = strength_loads(sample.input);
  if (loads.empty())
    return;
  const Limits limits(sample);
  std::vector<VoigtVector> stresses(loads.size());
  for (std::size_t i = 0; i < loads.size(); ++i)
    stresses[i] = loads[i].stress;
  const Limits::Factors factors = limits.of(stresses, "Strength under the unit loads");
  const auto report = [&](Limit limit, const std::vector<double> &values) {
    for (std::size_t i = 0; i < loads.size(); ++i)
      sample.results.set_figure(
          {limit_quantity(limit, loads[i]), values[i], loads[i].name == "zz" || loads[i].name.empty()});
  };
  report(Limit::yield, factors.yield);
  if (*sample.input.collapses)
    report(Limit::collapse, factors.last);
  if (*sample.input.surface_points == 0)
    return;

  Table table(surface_columns());
  stresses.resize(unit_loads().size()); // the given stress is not to change the card
  add_surface_points(table, stresses, factors);
  stresses = spread_stresses(sample.cell.compliance(), *sample.input.surface_points);
  add_surface_points(table, stresses, limits.of(stresses, "Yield surface"));
  sample.results.set_table("yield_surface", table);
  if (sections)
    for (const SurfaceSection &section : surface_sections())
      draw_section(sample, limits, section);
}

} // namespace alveole::foam
