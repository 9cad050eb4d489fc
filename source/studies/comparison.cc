#include <alveole/core/text.h>
#include <alveole/studies/comparison.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole {

Parameter<std::string> declare_quantities(const Section &section) {
  return section.text("Quantities", "",
                      "The results to examine and plot, separated by commas. Without any, the solver's key figures.");
}

std::vector<std::string> quantity_names(const Parameter<std::string> &list, const std::vector<std::string> &known) {
  std::vector<std::string> names;
  for (const std::string &written : text::split(*list, ","))
    if (const std::string name = known_name(written, known, list, "quantity", "quantities");
        std::count(names.begin(), names.end(), name) == 0)
      names.push_back(name);
  return names;
}

Results figures_and_curves(const Results &results) {
  constexpr std::size_t most_charts = 6;
  Results kept = figures_of(results);
  for (Chart chart : results.charts())
    if (!chart.curves.empty() && kept.charts().size() < most_charts) {
      chart.caption = chart.curves.size() > 1 ? "Of each run's curves: " + chart.curves[0].label + "." : "";
      chart.curves.resize(1);
      chart.curves[0].times.clear();
      if (chart.curves[0].style == Curve::Style::line_and_points)
        chart.curves[0].style = Curve::Style::line;
      kept.set_chart(std::move(chart));
    }
  return kept;
}

double Comparison::Row::value(const std::string &name) const {
  const Results::Figure *figure = outcome.results.find(name);
  return figure != nullptr ? figure->value : NAN;
}

void Comparison::add(Row row) {
  for (const Results::Figure &figure : row.outcome.results.figures())
    if (is_key_.emplace(figure.quantity.name, figure.is_key).second)
      results_.push_back(figure.quantity);
  rows_.push_back(std::move(row));
}

std::vector<Quantity> Comparison::quantities(const std::vector<std::string> &names, Log &log) const {
  std::vector<Quantity> found;
  if (names.empty())
    std::copy_if(results_.begin(), results_.end(), std::back_inserter(found),
                 [&](const Quantity &result) { return is_key_.at(result.name); });
  for (const std::string &name : names)
    if (is_key_.count(name) > 0)
      found.push_back(
          *std::find_if(results_.begin(), results_.end(), [&](const Quantity &one) { return one.name == name; }));
    else if (!results_.empty())
      log.warning(fmt::format("No run has the result {}.", name));
  return found;
}

Table Comparison::table(const std::vector<Quantity> &results) const {
  std::vector<Quantity> columns = inputs_;
  for (const Quantity &result : results) {
    const bool taken =
        std::any_of(inputs_.begin(), inputs_.end(), [&](const Quantity &input) { return input.name == result.name; });
    columns.push_back({(taken ? "result." : "") + result.name, result.unit});
  }
  columns.insert(columns.end(), {{"status"}, {"folder"}});
  Table table(columns);
  for (const Row &row : rows_) {
    std::vector<Table::Cell> cells = row.inputs;
    for (const Quantity &result : results)
      cells.emplace_back(row.value(result.name));
    cells.insert(cells.end(), {row.outcome.status(), "runs/" + row.trial.folder});
    table.add_cells(std::move(cells));
  }
  return table;
}

void Comparison::overlay_curves(Results &results) const {
  std::vector<Chart> overlays;
  for (const Row &row : rows_)
    for (const Chart &chart : row.outcome.results.charts()) {
      auto overlay = std::find_if(overlays.begin(), overlays.end(), [&](const Chart &other) {
        return other.title == chart.title && other.x.name == chart.x.name && other.y.name == chart.y.name;
      });
      if (overlay == overlays.end())
        overlay = overlays.insert(overlay, chart);
      else
        overlay->curves.push_back(chart.curves[0]);
      overlay->curves.back().label = row.trial.title;
    }
  for (Chart &overlay : overlays) {
    overlay.title += ", run by run";
    results.set_chart(std::move(overlay));
  }
}

} // namespace alveole
