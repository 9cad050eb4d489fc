#include <alveole/core/names.h>
#include <alveole/materials/tensor_algebra.h>
#include <alveole/solvers/material_point/presentation.h>

#include <algorithm>

namespace alveole::material_point {
namespace {

constexpr int first_stress = 7; // among the columns of the history

const Quantity time_column{"time", "time", "Time"};
const Quantity plastic_strain{"plastic_strain", "", "Accumulated plastic strain"};
const Quantity peak_stress{"peak_stress", "stress", "Peak stress"};
const Quantity strain_at_peak{"strain_at_peak", "", "Strain at the peak"};
const Quantity largest_stress{"largest_stress", "stress", "Largest stress"};

Quantity strain_of(int i) {
  return {std::string("strain_") + component_names[i], "", std::string("Strain ") + component_names[i]};
}

Quantity stress_of(int i) {
  return {std::string("stress_") + component_names[i], "stress", std::string("Stress ") + component_names[i]};
}

const std::vector<Quantity> &history_columns() {
  static const std::vector<Quantity> columns = [] {
    std::vector<Quantity> all{time_column};
    for (const auto quantity_of : {strain_of, stress_of})
      for (int i = 0; i < 6; ++i)
        all.push_back(quantity_of(i));
    all.push_back(plastic_strain);
    all.push_back({"work", "stress", "Work done per volume"});
    return all;
  }();
  return columns;
}

double largest_magnitude(const std::vector<double> &values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return std::max(-*least, *most);
}

/// A curve over time for each of the columns that is more than rounding.
Chart chart_over_time(const std::string &title, const Quantity &axis, const std::vector<Quantity> &columns,
                      const Table &history) {
  Chart chart{title, time_column, axis};
  double largest = 0;
  for (const Quantity &column : columns)
    largest = std::max(largest, largest_magnitude(history.column(column.name)));
  for (const Quantity &column : columns)
    if (largest_magnitude(history.column(column.name)) > 1e-8 * largest)
      chart.curves.push_back({column.description, history.column(time_column.name), history.column(column.name)});
  return chart;
}

void add_charts(const Loading &loading, const PeakFinder &peaks, const Table &history, Results &results) {
  for (const int i : loading.loaded()) {
    Chart chart{std::string("Stress against strain, ") + component_names[i], strain_of(i), stress_of(i)};
    chart.curves.push_back({"Response", history.column(chart.x.name), history.column(chart.y.name)});
    if (i == loading.loaded().front() && peaks.softened())
      chart.curves.push_back({"Peak", {peaks.peak().strain}, {peaks.peak().stress}, Curve::Style::points});
    if (i >= 3)
      chart.caption = "The strain is the tensor component, half the engineering shear strain.";
    results.set_chart(std::move(chart));
  }
  std::vector<Quantity> strains;
  std::vector<Quantity> stresses;
  for (int i = 0; i < 6; ++i) {
    strains.push_back(strain_of(i));
    stresses.push_back(stress_of(i));
  }
  strains.push_back(plastic_strain);
  results.set_chart(chart_over_time("Strains over time", {"strain", "", "Strain"}, strains, history));
  if (Chart chart = chart_over_time("Stresses over time", {"stress", "stress", "Stress"}, stresses, history);
      chart.curves.size() > 1)
    results.set_chart(std::move(chart));
}

} // namespace

void record(const State &state, const Material &material, Results &results) {
  std::vector<double> row{state.time};
  for (const Vector6 &tensor : {state.strain, state.stress})
    for (int i = 0; i < 6; ++i)
      row.push_back(tensor(i) / mandel_factor(i) + 0.0); // the sum turns -0 into 0
  row.push_back(material.plastic_strain(state.history.data()));
  row.push_back(state.work);
  results.table("history", history_columns()).add_row(row);
}

void summarise(const Loading &loading, const PeakFinder &peaks, Results &results) {
  const int lead = loading.loaded().front();
  const Table &history = results.table("history", history_columns());
  results.set_key(peak_stress, std::abs(peaks.peak().stress));
  results.set_key(strain_at_peak, std::abs(peaks.peak().strain));
  results.set(largest_stress, std::abs(peaks.largest().stress));
  for (std::size_t i = 0; i < history.columns().size(); ++i) {
    Quantity column = history.columns()[i];
    const double value = std::get<double>(history.rows().back()[i]);
    column.description += " at the end";
    const bool is_key = column.name == strain_of(lead).name || column.name == stress_of(lead).name ||
                        column.name == plastic_strain.name;
    results.set_figure({column, value, is_key});
  }
  add_charts(loading, peaks, history, results);
}

void report_reserves(const FailureSurface &surface, double orientation, Results &results) {
  const Matrix6 to_material_axes = rotation_about_z(orientation).transpose();
  const Vector6 factors = Vector6::NullaryExpr([](Eigen::Index i) { return mandel_factor(static_cast<int>(i)); });
  double tsai_wu = HUGE_VAL;
  double maximum_stress = HUGE_VAL;
  for (const auto &row : results.table("history", history_columns()).rows()) {
    const Vector6 global =
        Vector6::NullaryExpr([&](Eigen::Index i) { return std::get<double>(row[first_stress + i]); });
    const Vector6 stress = (to_material_axes * global.cwiseProduct(factors)).cwiseQuotient(factors);
    tsai_wu = std::min(tsai_wu, surface.tsai_wu_reserve(stress));
    maximum_stress = std::min(maximum_stress, surface.maximum_stress_reserve(stress));
  }
  results.set_key(tsai_wu_reserve_factor, tsai_wu);
  results.set(maximum_stress_reserve_factor, maximum_stress);
}

Outline outline_of_results(const FailureSurface &surface) {
  const std::vector<std::string> columns = names_of(history_columns());
  Outline outline{{peak_stress.name, strain_at_peak.name, largest_stress.name}, {{"history", columns}}};
  outline.results.insert(outline.results.end(), columns.begin(), columns.end());
  if (surface.has_limits())
    outline.results.insert(outline.results.end(), {tsai_wu_reserve_factor.name, maximum_stress_reserve_factor.name});
  return outline;
}

} // namespace alveole::material_point
