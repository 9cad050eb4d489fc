#include <alveole/core/parameter_writer.h>
#include <alveole/core/text.h>
#include <alveole/studies/fit_report.h>
#include <alveole/studies/study.h>
#include <alveole/studies/value_list.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace alveole {
namespace {

std::vector<Measurement::Input> declare_tests(const Section &section) {
  std::vector<Measurement::Input> tests;
  for (const Section &data : section.labelled("Data"))
    tests.push_back({data});
  return tests;
}

class Calibration : public Study {
public:
  struct Input {
    Section section;
    Parameter<std::string> fit =
        section.text("Fit", no_default,
                     "A constant or a parameter's path, a colon, and its bounds as in '0.02 to 0.5'; several after "
                     "semicolons. Each starts from its value in the case.");
    Parameter<int> most_evaluations = section.integer("Most evaluations", 400, Range::closed(2, 100000),
                                                      "Sets of values to try before the fit gives up.");
    Parameter<double> difference_step =
        section.number("Difference step", 1e-3, Range::closed(1e-8, 0.5), "",
                       "The relative change by which derivatives are taken. A solver with noisy results needs more.");
    Parameter<double> step_tolerance = section.number("Step tolerance", 1e-5, Range::open(0, 1), "",
                                                      "The fit ends once no parameter would change by this share.");
    std::vector<Measurement::Input> tests = declare_tests(section);
  };

  Calibration(const Input &input, const Subject &subject, Log &log) : subject_(subject), log_(log) {
    for (const auto &[variable, bounds] : variables_in(input.fit, subject, "Material/Linear/Modulus: 10 to 500"))
      add_variable(variable, bounds, input.fit);
    if (input.tests.empty())
      throw input.section.error("there is nothing to fit to", "Add a 'subsection Data <label>' for each test.");
    for (const Measurement::Input &test : input.tests)
      add_test(Measurement(test, subject));
    require_effects(input.fit);
    problem_.difference_step = *input.difference_step;
    problem_.tolerance = *input.step_tolerance;
    problem_.most_evaluations = *input.most_evaluations;
  }

  void run(Runs &runs, Output &output) override {
    Results &results = output.results();
    problem_.evaluate = [&](const std::vector<Point> &points) { return evaluate(points, runs, results); };
    const Fit fit = minimise(problem_);

    const std::vector<TrialOutcome> &fitted = outcomes_.at(fit.point);
    for (const TrialOutcome &outcome : fitted)
      runs.pass_on_remarks(outcome);
    report_parameters(variables_, problem_, fit, results, log_);
    report_tests(tests_, by_test(outcomes_.at(problem_.start)), by_test(fitted), results, log_);
    results.set_key({"evaluations", "", "Sets of values tried"}, static_cast<double>(evaluations_));
    results.set({"runs", "", "Runs of the solver"}, static_cast<double>(evaluations_ * setups_.size()));
    results.set({"failed_evaluations"}, static_cast<double>(failures_));
    output.write_file("fitted.prm",
                      resolved_input(subject_.variant(settings({}, fit.point)).parameters, Arithmetic::kept));
    if (failures_ > 0)
      log_.warning(fmt::format("{} of {} sets of values failed, and the fit went round them. The first: {}", failures_,
                               evaluations_, first_failure_));
    if (!fit.converged)
      throw SolutionFailure(fmt::format("the fit has not converged after {} evaluations\n  The best values so far are "
                                        "kept. Raise 'Most evaluations', and add --resume to go on from there.",
                                        evaluations_));
  }

private:
  void add_variable(const Variable &variable, const std::string &written, const Parameter<std::string> &fit) {
    const std::string &name = variable.quantity.name;
    const Declaration &declaration = variable.declaration;
    const auto start = text::to_number(declaration.value.value_or(""));
    if (!start || declaration.type == Declaration::Type::integer)
      throw fit.error(name + " has no real number to start from",
                      "Give it a value in the case. Name an entry of a list as Name[1]. For a number inside a formula, "
                      "fit a constant. Whole numbers and words can only be swept.");
    const auto bounds = interval_in(written);
    if (!bounds || !(bounds->first < bounds->second) || !std::isfinite(bounds->second - bounds->first))
      throw fit.error(fmt::format("cannot read the bounds '{}' of {}", text::excerpt(written), name),
                      "Write the lower and then the upper one, as in '0.02 to 0.5'.");
    if (bounds->first < declaration.range.lower || bounds->second > declaration.range.upper)
      throw fit.error(fmt::format("the bounds of {} go beyond its range", name),
                      "It must be " + declaration.range.text() + ".");
    if (*start < bounds->first || *start > bounds->second)
      throw fit.error(fmt::format("{} starts at {}, outside its bounds", name, *start),
                      "Widen the bounds, or give it another value in the case.");
    variables_.push_back(variable);
    problem_.start.push_back(*start);
    problem_.lower.push_back(bounds->first);
    problem_.upper.push_back(bounds->second);
  }

  /// Tests with the same settings share a run.
  void add_test(Measurement test) {
    const auto same = std::find_if(setups_.begin(), setups_.end(), [&](const Settings &other) {
      return std::equal(other.begin(), other.end(), test.settings.begin(), test.settings.end(),
                        [](const Setting &a, const Setting &b) { return a.assignment == b.assignment; });
    });
    setup_of_.push_back(same - setups_.begin());
    if (same == setups_.end())
      setups_.push_back(test.settings);
    tests_.push_back(std::move(test));
  }

  void require_effects(const Parameter<std::string> &fit) const {
    for (std::size_t j = 0; j < variables_.size(); ++j) {
      Point other = problem_.start;
      other[j] += 1e-6 * ((other[j] < problem_.upper[j] ? problem_.upper[j] : problem_.lower[j]) - other[j]);
      if (std::all_of(setups_.begin(), setups_.end(), [&](const Settings &setup) {
            return subject_.variant(settings(setup, problem_.start)).fingerprint() ==
                   subject_.variant(settings(setup, other)).fingerprint();
          }))
        throw fit.error("nothing that is chosen in this case uses " + variables_[j].quantity.name,
                        "Choose the plugin that it belongs to, or leave it out.");
    }
  }

  Settings settings(Settings setup, const Point &point) const {
    for (std::size_t j = 0; j < point.size(); ++j)
      setup.push_back(variables_[j].set_to(text::from_number(point[j])));
    return setup;
  }

  std::vector<Results> by_test(const std::vector<TrialOutcome> &by_setup) const {
    std::vector<Results> all;
    for (const std::size_t setup : setup_of_)
      all.push_back(by_setup[setup].results);
    return all;
  }

  std::vector<std::optional<Residuals>> evaluate(const std::vector<Point> &points, Runs &runs, Results &results) {
    std::vector<Trial> trials;
    for (std::size_t p = 0; p < points.size(); ++p)
      for (std::size_t s = 0; s < setups_.size(); ++s)
        trials.push_back(
            {fmt::format("{:04}{}", evaluations_ + p + 1, setups_.size() > 1 ? fmt::format("-{}", s + 1) : ""), "",
             settings(setups_[s], points[p])});
    const std::vector<TrialOutcome> outcomes = runs.run(trials, [&](std::size_t trial, const Results &all) {
      Results kept;
      for (std::size_t t = 0; t < tests_.size(); ++t)
        if (setup_of_[t] == trial % setups_.size())
          tests_[t].keep(all, kept);
      return kept;
    });
    runs.stop_if_interrupted();
    std::vector<std::optional<Residuals>> found;
    const auto each = static_cast<std::ptrdiff_t>(setups_.size());
    for (auto first = outcomes.begin(); first != outcomes.end(); first += each)
      found.push_back(record(points[found.size()], {first, first + each}, results));
    return found;
  }

  Residuals residuals_of(const std::vector<TrialOutcome> &outcomes) const {
    Residuals residuals;
    for (std::size_t t = 0; t < tests_.size(); ++t) {
      const TrialOutcome &outcome = outcomes[setup_of_[t]];
      if (!outcome.completed())
        throw SolutionFailure(outcome.message);
      if (evaluations_ == 1)
        tests_[t].require_covered(outcome.results);
      const std::vector<double> computed = tests_[t].prediction(outcome.results);
      for (std::size_t i = 0; i < computed.size(); ++i)
        residuals.push_back((computed[i] - tests_[t].y[i]) / tests_[t].scales[i]);
    }
    return residuals;
  }

  std::optional<Residuals> record(const Point &point, const std::vector<TrialOutcome> &outcomes, Results &results) {
    ++evaluations_;
    std::optional<Residuals> residuals;
    double misfit = NAN;
    try {
      const Residuals found = residuals_of(outcomes);
      const double squares = std::inner_product(found.begin(), found.end(), found.begin(), 0.0);
      if (!std::isfinite(squares))
        throw SolutionFailure("its residuals are not finite");
      misfit = std::sqrt(squares / static_cast<double>(found.size()));
      residuals = found;
    } catch (const SolutionFailure &failure) {
      if (evaluations_ == 1)
        throw SolutionFailure(fmt::format("the run with the starting values failed: {}", failure.what()));
      if (failures_++ == 0)
        first_failure_ = failure.what();
    }
    if (residuals)
      outcomes_[point] = outcomes;
    add_row(point, misfit, results);
    return residuals;
  }

  void add_row(const Point &point, double misfit, Results &results) const {
    std::vector<Quantity> columns = {{"evaluation"}};
    std::vector<Table::Cell> row = {static_cast<double>(evaluations_)};
    std::vector<std::string> values;
    for (std::size_t j = 0; j < point.size(); ++j) {
      columns.push_back(variables_[j].quantity);
      row.emplace_back(point[j]);
      values.push_back(fmt::format("{:.6g}", point[j]));
    }
    columns.insert(columns.end(), {{"misfit"}, {"status"}});
    row.insert(row.end(), {misfit, std::string(std::isnan(misfit) ? "failed" : "completed")});
    results.table("study", columns).add_cells(row);
    log_.info(fmt::format("evaluation {}: {}: {}", evaluations_, text::join(values),
                          std::isnan(misfit) ? "failed" : fmt::format("misfit {:.6g}", misfit)));
  }

  const Subject &subject_;
  Log &log_;
  std::vector<Variable> variables_;
  LeastSquares problem_;
  std::vector<Measurement> tests_;
  std::vector<Settings> setups_;
  std::vector<std::size_t> setup_of_; ///< by test
  std::size_t evaluations_ = 0;
  std::size_t failures_ = 0;
  std::string first_failure_;
  std::map<Point, std::vector<TrialOutcome>> outcomes_;
};

const bool registered =
    Studies::add<Calibration>("calibration", "Bounded least squares against measured curves and single values.");

} // namespace
} // namespace alveole
