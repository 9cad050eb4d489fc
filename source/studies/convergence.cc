#include <alveole/core/text.h>
#include <alveole/studies/comparison.h>
#include <alveole/studies/richardson.h>
#include <alveole/studies/study.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace alveole {
namespace {

/// One quantity over the finest levels that have it.
struct Series {
  Quantity quantity;
  std::vector<double> sizes;
  std::vector<double> values;
  Extrapolation limit;
};

/// The largest of the results that differ from `name` only in their last part, as stress_xx and stress_xy do.
double kindred_size(const Results &results, const std::string &name) {
  const auto stem = [](const std::string &one) { return one.substr(0, one.rfind('_')); };
  double size = 0;
  for (const Results::Figure &figure : results.figures())
    if (stem(figure.quantity.name) == stem(name) && figure.quantity.unit == results.find(name)->quantity.unit)
      size = std::max(size, std::abs(figure.value));
  return size;
}

void add_charts(const std::vector<Series> &all, Results &results) {
  const Quantity size{"relative_size", "", "Element or step size, relative to level 0"};
  Chart errors{"Error against size", size, {"error", "", "Relative error"}};
  errors.logarithmic_x = errors.logarithmic_y = true;
  errors.caption = "Against the extrapolated value. A dashed line has the observed order as its slope; the last three "
                   "points lie on it by construction.";
  for (const auto &[quantity, sizes, values, limit] : all) {
    Curve points{quantity.name, sizes, {}, Curve::Style::line_and_points};
    for (const double value : values)
      points.y.push_back(std::abs(value / limit.value - 1));
    if (limit.value == values.back() && (limit.reliable || values.size() < 2))
      continue;
    errors.curves.push_back(points);
    if (limit.value == values.back())
      continue;
    errors.curves.back().style = Curve::Style::points;
    errors.curves.push_back({fmt::format("{}: slope {:.2f}", quantity.name, limit.order),
                             {sizes.front(), sizes.back()},
                             {points.y.back() * std::pow(sizes.front() / sizes.back(), limit.order), points.y.back()},
                             Curve::Style::dashed});
  }
  if (!errors.curves.empty())
    results.set_chart(errors);
  for (const auto &[quantity, sizes, values, limit] : all)
    results.set_chart({quantity.name + " against size",
                       size,
                       quantity,
                       {{"computed", sizes, values, Curve::Style::line_and_points},
                        {"extrapolated", {0, sizes.front()}, {limit.value, limit.value}, Curve::Style::dashed}},
                       fmt::format("It {}.", limit.verdict)});
}

struct Refinement {
  Variable variable;
  double first;
  double factor;
};

std::vector<Refinement> other_refinements(const Parameter<std::string> &list, const Subject &subject) {
  std::vector<Refinement> all;
  if (list->empty())
    return all;
  for (const auto &[variable, written] : variables_in(list, subject, "Section/Steps: 2")) {
    const auto first = text::to_number(variable.declaration.value.value_or(""));
    const double factor = text::to_number(written).value_or(0);
    if (!first || factor <= 0)
      throw list.error(fmt::format("cannot multiply {} by '{}'", variable.quantity.name, text::excerpt(written)),
                       "It needs a number in the case, and a positive factor.");
    all.push_back({variable, *first, factor});
  }
  return all;
}

class Convergence : public Study {
public:
  struct Input {
    Section section;
    Parameter<int> levels = section.integer(
        "Levels", 3, Range::closed(2, 20),
        "Runs, from the case as it stands; each halves the solver's element or step size. An order needs three.");
    Parameter<std::string> quantities = declare_quantities(section);
    Parameter<double> tolerance =
        section.number("Tolerance", 0.0, Range::non_negative(), "",
                       "Add levels until each relative error estimate is reliable and below this. 0 adds none.");
    Parameter<int> most_levels = section.integer("Most levels", 6, Range::closed(2, 20), "Where a Tolerance gives up.");
    Parameter<std::string> also_refine = section.text(
        "Also refine", "",
        "What the solver leaves as it is: a constant or a parameter's path, a colon, and its factor from level to "
        "level, such as 2 for a number of steps. Several after semicolons.");
  };

  Convergence(const Input &input, const Subject &subject, Log &log)
      : log_(log), levels_(*input.levels), tolerance_(*input.tolerance) {
    const auto solver = subject.solver({});
    names_ = quantity_names(input.quantities, solver->outline().results);
    const std::vector<Refinement> others = other_refinements(input.also_refine, subject);
    if (solver->finer(1).empty() && others.empty())
      throw input.section.error("the solver has nothing to refine in this case",
                                "Its results have no discretisation error; run it without the study.");
    for (int level = 0; level < (tolerance_ > 0 ? std::max(levels_, *input.most_levels) : levels_); ++level) {
      Trial &trial = trials_.emplace_back(Trial{fmt::format("level-{}", level), fmt::format("level {}", level), {}});
      for (const std::string &assignment : level > 0 ? solver->finer(level) : std::vector<std::string>())
        trial.settings.push_back({assignment, input.levels.where()});
      for (const auto &[variable, first, factor] : others)
        trial.settings.push_back(variable.set_to(text::from_number(first * std::pow(factor, level))));
      if (level < levels_)
        subject.variant(trial.settings);
    }
  }

  void run(Runs &runs, Output &output) override {
    add_levels(levels_, runs, output.results());
    while (tolerance_ > 0 && !is_within_tolerance() && comparison_.rows().size() < trials_.size())
      add_levels(1, runs, output.results());
    for (const Series &series : series_)
      if (!series.limit.reliable)
        log_.warning(
            fmt::format("{} {}, so its error estimate is not reliable.", series.quantity.name, series.limit.verdict));
      else if (std::isnan(series.limit.order))
        log_.note(fmt::format("{} {}.", series.quantity.name, series.limit.verdict));
    std::vector<std::string> refined;
    for (const Setting &setting : comparison_.rows().back().trial.settings)
      refined.push_back(setting.assignment);
    log_.note(fmt::format("The estimates cover only what the levels refine, up to {}. 'Also refine' adds more.",
                          text::join(refined, " and ")));
    if (tolerance_ == 0)
      return;
    output.results().set({"tolerance_met"}, is_within_tolerance() ? 1 : 0);
    if (!is_within_tolerance())
      log_.warning(fmt::format("The tolerance of {} is not met after {} levels. Raise Most levels to go on.",
                               tolerance_, trials_.size()));
  }

private:
  void add_levels(int count, Runs &runs, Results &results) {
    const auto first = trials_.begin() + static_cast<std::ptrdiff_t>(comparison_.rows().size());
    const std::vector<Trial> trials(first, first + count);
    const auto outcomes = runs.run(trials, [](std::size_t, const Results &all) { return figures_and_curves(all); });
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const auto level = static_cast<double>(comparison_.rows().size());
      comparison_.add({trials[i], {level, std::exp2(-level)}, outcomes[i]});
      runs.pass_on_remarks(outcomes[i]);
    }
    extrapolate_all();
    report(results);
    runs.stop_if_interrupted();
    for (std::size_t i = 0; i < trials.size(); ++i)
      if (!outcomes[i].completed())
        throw SolutionFailure(fmt::format("{} failed: {}", trials[i].title, outcomes[i].message));
  }

  void extrapolate_all() {
    series_.clear();
    for (const Quantity &quantity : comparison_.quantities(names_, log_)) {
      Series series{quantity, {}, {}, {}};
      bool after_gap = false;
      for (const Comparison::Row &row : comparison_.rows()) {
        const double value = row.value(quantity.name);
        if (std::exchange(after_gap, std::isnan(value)) && !after_gap)
          series = {quantity, {}, {}, {}};
        if (after_gap)
          continue;
        series.sizes.push_back(std::get<double>(row.inputs[1]));
        series.values.push_back(value);
        series.limit = extrapolate(series.values, kindred_size(row.outcome.results, quantity.name));
      }
      if (after_gap && comparison_.rows().back().outcome.completed()) {
        series.limit.reliable = false;
        series.limit.verdict = "is missing at the finest level";
      }
      series_.push_back(std::move(series));
    }
  }

  bool is_within_tolerance() const {
    return series_.size() >= names_.size() && std::all_of(series_.begin(), series_.end(), [&](const Series &series) {
             return series.limit.reliable && series.limit.relative_error <= tolerance_;
           });
  }

  void report(Results &results) const {
    Table estimates(
        {{"quantity"}, {"finest"}, {"extrapolated"}, {"order"}, {"error_estimate"}, {"reliable"}, {"verdict"}});
    std::vector<Quantity> quantities;
    for (const auto &[quantity, sizes, values, limit] : series_) {
      const std::string &name = quantity.name;
      results.set_key({name + ".extrapolated", quantity.unit, "Extrapolated value"}, limit.value);
      results.set_key({name + ".error_estimate", "", "Relative error, at most"}, limit.relative_error);
      results.set({name + ".absolute_error_estimate", quantity.unit, "Error of the finest level, at most"},
                  limit.error);
      results.set({name + ".finest", quantity.unit, "Value at the finest level"}, values.back());
      results.set({name + ".order", "", "Observed order of convergence"}, limit.order);
      results.set({name + ".reliable", "", "1 if the estimate can be trusted"}, limit.reliable ? 1 : 0);
      estimates.add_cells({name, values.back(), limit.value, limit.order, limit.relative_error,
                           std::string(limit.reliable ? "yes" : "no"), limit.verdict});
      quantities.push_back(quantity);
    }
    results.set({"levels", "", "Levels that were run"}, static_cast<double>(comparison_.rows().size()));
    results.set_table("study", comparison_.table());
    results.set_table("estimates", estimates);
    results.set_table("overview", comparison_.table(quantities));
    results.show_table({"estimates", "Estimates", "The error estimate is the finest level's grid convergence index."});
    results.show_table({"overview", "Levels", "study.csv has every result."});
    add_charts(series_, results);
    comparison_.overlay_curves(results);
  }

  Log &log_;
  int levels_;
  double tolerance_;
  std::vector<std::string> names_;
  std::vector<Trial> trials_;
  Comparison comparison_{{Quantity{"level"}, Quantity{"relative_size"}}};
  std::vector<Series> series_;
};

const bool registered =
    Studies::add<Convergence>("convergence", "Ever finer runs: the order, the limit and the error of each result.");

} // namespace
} // namespace alveole
