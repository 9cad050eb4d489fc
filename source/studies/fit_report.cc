#include <alveole/core/text.h>
#include <alveole/studies/fit_report.h>
#include <alveole/studies/uncertainty.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

constexpr double inseparable = 0.999; // a correlation
constexpr double entangled = 0.99;
constexpr double poor_fit = 0.2; // of the data's root mean square

double norm(const std::vector<double> &values) {
  double sum = 0;
  for (const double value : values)
    sum += value * value;
  return std::sqrt(sum);
}

double root_mean_square(const std::vector<double> &values) { return norm(values) / std::sqrt(values.size()); }

std::string short_name(const Variable &variable) { return text::split(variable.quantity.name, "/").back(); }

/// A positive parameter is uncertain by a factor, which reaches further up than down. Where that matters, the error is
/// widened until three of them reach as far up as three errors of its logarithm do.
double widened(double standard_error, double value, double lower_bound) {
  const double relative = standard_error / value;
  return lower_bound > 0 && relative > 0.2
             ? std::max(standard_error, value * std::expm1(3 * std::min(relative, 2.0)) / 3)
             : standard_error;
}

/// Empty if there is none.
std::string doubt_about(std::size_t j, const LeastSquares &problem, const Fit &fit, double standard_error) {
  const double value = fit.point[j];
  const double range = problem.upper[j] - problem.lower[j];
  // Residuals are relative, so this is the share by which the whole range would change the computed values.
  if (root_mean_square(fit.derivatives[j]) * range < 1e-4 && !(standard_error < 1e-3 * range))
    return "cannot be determined: it has almost no effect on these tests";
  if (standard_error > std::max(std::abs(value), problem.lower[j] > 0 ? 0 : range / 4) || standard_error > range)
    return "cannot be determined from these data";
  for (const double bound : {problem.lower[j], problem.upper[j]})
    if (std::abs(value - bound) <= 1e-4 * std::min(range, bound != 0 ? std::abs(bound) : range))
      return fmt::format("ends on its {} bound", bound == problem.lower[j] ? "lower" : "upper");
  return "";
}

void report_correlations(const std::vector<Variable> &variables, const Uncertainty &uncertainty, Results &results,
                         Log &log) {
  std::vector<Quantity> columns = {{"parameter"}};
  for (const Variable &variable : variables)
    columns.push_back({variable.quantity.name, "", short_name(variable)});
  Table table(columns);
  for (std::size_t j = 0; j < variables.size(); ++j) {
    const std::string &name = variables[j].quantity.name;
    std::vector<Table::Cell> row = {name};
    row.insert(row.end(), uncertainty.correlations[j].begin(), uncertainty.correlations[j].end());
    table.add_cells(row);
    for (std::size_t k = j + 1; k < variables.size(); ++k) {
      const double correlation = uncertainty.correlations[j][k];
      results.set({fmt::format("correlation.{}.{}", name, variables[k].quantity.name)}, correlation);
      if (std::abs(correlation) > inseparable)
        log.warning(fmt::format("The data cannot tell {} and {} apart: their correlation is {:.4f}. Hold one of them "
                                "fixed, or add another kind of test.",
                                name, variables[k].quantity.name, correlation));
      else if (std::abs(correlation) > entangled)
        log.note(fmt::format("{} and {} are strongly correlated ({:.4f}): use their values only together.", name,
                             variables[k].quantity.name, correlation));
    }
  }
  results.set_table("correlations", table);
  if (variables.size() > 1)
    results.show_table({"correlations", "Correlations", "Near 1 or −1, one parameter can make up for the other."});
}

void report_curve(const Measurement &test, const std::string &name, const Results &first, const Results &fitted,
                  const std::vector<double> &differences, Results &results) {
  Chart chart = test.computed(fitted);
  chart.title = "Fit to " + name;
  chart.curves[0].label = "fit";
  chart.curves.push_back({"data", test.x, test.y, Curve::Style::points});
  Curve &start = chart.curves.emplace_back(test.computed(first).curves[0]);
  start.label = "start";
  start.style = Curve::Style::dashed;
  // The run may go far beyond the data.
  const auto [low, high] = std::minmax_element(test.x.begin(), test.x.end());
  const double margin = 0.1 * (*high - *low);
  for (Curve &curve : chart.curves)
    for (double &x : curve.x)
      if (margin > 0 && (x < *low - margin || x > *high + margin))
        x = NAN;
  results.set_chart(chart);
  results.set_chart({"Residuals of " + name,
                     chart.x,
                     {"residual", chart.y.unit, "Fit minus data"},
                     {{"residual", test.x, differences, Curve::Style::points}},
                     "A trend, in place of scatter, is something that the model cannot follow."});
}

} // namespace

void report_parameters(const std::vector<Variable> &variables, const LeastSquares &problem, const Fit &fit,
                       Results &results, Log &log) {
  const Uncertainty uncertainty = uncertainty_of(fit);
  Table table({{"parameter"}, {"start"}, {"lower"}, {"upper"}, {"fitted"}, {"standard_error"}, {"remark"}});
  for (std::size_t j = 0; j < variables.size(); ++j) {
    const Quantity &quantity = variables[j].quantity;
    const double error = widened(uncertainty.standard_errors[j], fit.point[j], problem.lower[j]);
    const std::string doubt = doubt_about(j, problem, fit, uncertainty.standard_errors[j]);
    results.set_key({"fitted." + quantity.name, quantity.unit, short_name(variables[j])}, fit.point[j]);
    results.set_key({"standard_error." + quantity.name, quantity.unit, short_name(variables[j]) + ": standard error"},
                    error);
    table.add_cells({quantity.name, problem.start[j], problem.lower[j], problem.upper[j], fit.point[j], error, doubt});
    if (!doubt.empty())
      log.warning(fmt::format("{} {}. Do not rely on its value, {:.6g}.", quantity.name, doubt, fit.point[j]));
    else if (error > uncertainty.standard_errors[j])
      log.note(fmt::format("{} is known only to a factor of {:.2f}. Its standard error is widened to cover that.",
                           quantity.name, std::exp(uncertainty.standard_errors[j] / fit.point[j])));
  }
  if (fit.residuals.size() <= variables.size())
    log.note("There are no more measured values than parameters, so there are no standard errors.");
  results.set_table("fitted", table);
  results.show_table({"fitted", "Parameters", "fitted.prm is the case with these values."});
  report_correlations(variables, uncertainty, results, log);
}

void report_tests(const std::vector<Measurement> &tests, const std::vector<Results> &first,
                  const std::vector<Results> &fitted, Results &results, Log &log) {
  Table points({{"test"}, {"abscissa"}, {"data"}, {"fit"}, {"residual"}});
  Table singles({{"test"}, {"result"}, {"data"}, {"fit"}, {"residual"}});
  for (std::size_t t = 0; t < tests.size(); ++t) {
    const Measurement &test = tests[t];
    const std::string name = test.label.empty() ? "the data" : test.label;
    const std::vector<double> computed = test.prediction(fitted[t]);
    std::vector<double> differences;
    for (std::size_t i = 0; i < computed.size(); ++i) {
      differences.push_back(computed[i] - test.y[i]);
      points.add_cells({test.label, test.is_curve() ? test.x[i] : NAN, test.y[i], computed[i], differences[i]});
    }
    if (test.is_curve())
      report_curve(test, name, first[t], fitted[t], differences, results);
    else
      singles.add_cells({test.label, test.ordinate, test.y[0], computed[0], differences[0]});
    if (!test.label.empty())
      results.set({"residual_rms." + test.label}, root_mean_square(differences));
    if (const double share = norm(differences) / norm(test.y); share > poor_fit && std::isfinite(share))
      log.warning(
          fmt::format("The fit misses {} by {:.0f} %. Check the data's unit and sign, or start from other values.",
                      name, 100 * share));
  }
  results.set_key({"residual_rms", "", "Root mean square of fit minus data"},
                  root_mean_square(points.column("residual")));
  results.set_table("residuals", points);
  if (!singles.rows().empty()) {
    results.set_table("single_values", singles);
    results.show_table({"single_values", "Single values", ""});
  }
}

} // namespace alveole
