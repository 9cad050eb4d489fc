#include <alveole/core/csv_reader.h>
#include <alveole/core/text.h>
#include <alveole/studies/curve.h>
#include <alveole/studies/measurement.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

std::size_t column_in(const CsvTable &file, const Parameter<std::string> &given, const std::string &otherwise,
                      std::size_t place) {
  const std::string heading = given->empty() ? otherwise : text::unquote(*given);
  if (const auto found = file.has_header() ? file.find_column(heading) : std::nullopt)
    return *found;
  if (const auto number = text::to_number(heading);
      number && *number >= 1 && *number <= static_cast<double>(file.columns()) && *number == std::floor(*number))
    return static_cast<std::size_t>(*number) - 1;
  if (given->empty() && !file.has_header() && file.columns() == 2)
    return place;
  throw InputError(file.where_header(), fmt::format("there is no column '{}'", text::excerpt(heading)),
                   fmt::format("{} Name the one to take, by its heading or its number, in {}.",
                               file.has_header()
                                   ? text::suggest(heading, file.headings(), "columns")
                                   : fmt::format("The file has {} columns without headings.", file.columns()),
                               given.path()));
}

} // namespace

Measurement::Measurement(const Input &input, const Subject &subject)
    : label(input.section.label()), where_(input.section.where()) {
  for (const std::string &item : text::split(*input.settings, ";")) {
    if (item.empty())
      continue;
    const std::string assignment = item.find('"', 1) == item.size() - 1 ? text::unquote(item) : item;
    const std::size_t equals = text::find_separator(assignment, "=");
    if (equals == std::string::npos)
      throw input.settings.error(fmt::format("'{}' is not an assignment", text::excerpt(item)),
                                 "Write 'Section/Name=value' or 'constant=value', with semicolons between them.");
    const std::string name = text::trim(assignment.substr(0, equals));
    const std::string value = text::trim(assignment.substr(equals + 1));
    settings.push_back(subject.variable(name, input.settings.where())
                           .set_to(value.find('"', 1) == value.size() - 1 ? text::unquote(value) : value));
  }
  const Outline outline = subject.solver(settings)->outline();
  if (input.file.has_value() == (input.result.has_value() || input.value.has_value()))
    throw input.section.error("a test is either a curve or a single value",
                              "Give File, Abscissa and Ordinate, or else Result and Value.");
  if (input.file.has_value()) {
    std::vector<std::string> tables;
    for (const auto &table : outline.tables)
      tables.push_back(table.first);
    table_ = known_name(*input.table, tables, input.table, "table", "tables");
    abscissa_ = known_name(*input.abscissa, outline.tables.at(table_), input.abscissa, "column", "columns");
    ordinate = known_name(*input.ordinate, outline.tables.at(table_), input.ordinate, "column", "columns");
    subject.communicator().together([&] { read_curve(input); });
  } else {
    ordinate = known_name(*input.result, outline.results, input.result, "result", "results");
    y = {*input.value};
  }

  double size = 0;
  for (const double value : y)
    size = std::hypot(size, value / std::sqrt(y.size()));
  if (!std::isfinite(size) || (size == 0 && is_curve()))
    throw input.section.error("the measured values are all zero, or too large", "Check the column and its factor.");
  for (const double value : y) {
    // Close to zero no instrument's scatter is proportional.
    const double scale = *input.scatter == "constant" ? size : std::max(std::abs(value), size / 100);
    scales.push_back((size > 0 ? scale : 1) / std::sqrt(*input.weight));
  }
}

void Measurement::read_curve(const Input &input) {
  const CsvTable file(*input.file, input.file.where());
  const std::size_t along = column_in(file, input.abscissa_column, abscissa_, 0);
  const std::size_t across = column_in(file, input.ordinate_column, ordinate, 1);
  for (std::size_t row = 0; row < file.rows(); ++row)
    if (!file.text(row, along).empty() || !file.text(row, across).empty()) { // beside a longer test in the same sheet
      x.push_back(*input.abscissa_factor * file.number(row, along));
      y.push_back(*input.ordinate_factor * file.number(row, across));
    }
  if (x.empty() || *input.abscissa_factor == 0)
    throw input.section.error("the curve has no points, or its Abscissa factor is zero", "Check the columns.");
}

void Measurement::keep(const Results &results, Results &kept) const {
  if (const Results::Figure *figure = results.find(ordinate); figure != nullptr && !is_curve())
    kept.set(figure->quantity, figure->value);
  const auto found = results.tables().find(table_);
  if (found == results.tables().end())
    return;
  Chart chart{label, {}, {}, {Curve()}};
  for (const Quantity &column : found->second.columns()) {
    chart.x = column.name == abscissa_ ? column : chart.x;
    chart.y = column.name == ordinate ? column : chart.y;
  }
  if (chart.x.name.empty() || chart.y.name.empty())
    return;
  const std::vector<double> along = found->second.column(abscissa_);
  const std::vector<double> across = found->second.column(ordinate);
  for (std::size_t i = 0; i < along.size(); ++i)
    if (std::isfinite(along[i] + across[i])) {
      chart.curves[0].x.push_back(along[i]);
      chart.curves[0].y.push_back(across[i]);
    }
  kept.set_chart(std::move(chart));
}

Chart Measurement::computed(const Results &results) const {
  for (const Chart &chart : results.charts())
    if (chart.title == label && !chart.curves[0].x.empty())
      return chart;
  throw SolutionFailure(fmt::format("the run has no values of {} and {} in a table {}", abscissa_, ordinate, table_));
}

std::vector<double> Measurement::prediction(const Results &results) const {
  if (is_curve())
    return sample(computed(results).curves[0], x);
  const Results::Figure *figure = results.find(ordinate);
  if (figure == nullptr)
    throw SolutionFailure("the run has no result " + ordinate);
  return {figure->value};
}

void Measurement::require_covered(const Results &results) const {
  if (!is_curve())
    return;
  const std::vector<double> along = computed(results).curves[0].x;
  const auto [low, high] = std::minmax_element(along.begin(), along.end());
  const auto [first, last] = std::minmax_element(x.begin(), x.end());
  if (const double margin = 0.02 * (*high - *low); *first < *low - margin || *last > *high + margin)
    throw InputError(where_,
                     fmt::format("the data have {} from {:.6g} to {:.6g}, but the run only from {:.6g} to {:.6g}",
                                 abscissa_, *first, *last, *low, *high),
                     "Load the case further, or convert the data's unit or sign with 'Abscissa factor'.");
}

} // namespace alveole
