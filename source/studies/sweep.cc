#include <alveole/core/text.h>
#include <alveole/studies/comparison.h>
#include <alveole/studies/study.h>
#include <alveole/studies/value_list.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace alveole {
namespace {

/// Whether the values are positive and span so wide a range that a logarithmic axis shows them better.
bool spans_decades(const std::vector<Curve> &curves, std::vector<double> Curve::*values, double ratio) {
  double low = INFINITY;
  double high = -low;
  for (const Curve &curve : curves)
    for (const double value : curve.*values) {
      low = std::min(low, value);
      high = std::max(high, value);
    }
  return low > 0 && high >= ratio * low;
}

class Sweep : public Study {
public:
  struct Input {
    Section section;
    Parameter<std::string> vary = section.text(
        "Vary", no_default,
        "A constant or a parameter's path, a colon, and its values: numbers, words, or ranges such as '0 to 1 by "
        "0.25', '0 to 1 in 5' and '0.1 to 10 in 5 logarithmic'. Several, after semicolons, make a grid.");
    Parameter<std::string> quantities = declare_quantities(section);
    Parameter<std::string> against = section.text(
        "Plot against", "", "A result, or one of the varied names. Without one, the first that takes numbers.");
  };

  Sweep(const Input &input, const Subject &subject, Log &log) : log_(log) {
    for (const auto &[variable, list] : variables_in(input.vary, subject, "R: 1, 2, 4; Mesh/Refinements: 0, 1")) {
      axes_.push_back({variable, values_for(variable, list, input.vary)});
      if ((size_ *= axes_.back().values.size()) > most_runs_of_a_sweep)
        throw input.vary.error("the grid is too large",
                               fmt::format("A sweep has at most {} runs.", most_runs_of_a_sweep));
    }
    check_names(input, subject);
    warn_of_idle_axes(subject);
  }

  void run(Runs &runs, Output &output) override {
    std::vector<Trial> trials;
    for (std::size_t run = 0; run < size_; ++run)
      trials.push_back({fmt::format("{:04}", run + 1), title(run, axes_.size()), settings(run)});
    constexpr std::size_t most_overlaid = 16;
    const std::size_t stride = 1 + (size_ - 1) / most_overlaid;
    std::vector<TrialOutcome> outcomes = runs.run(trials, [&](std::size_t run, const Results &results) {
      return run % stride == 0 ? figures_and_curves(results) : figures_of(results);
    });

    std::vector<Quantity> inputs;
    for (const Axis &axis : axes_)
      inputs.push_back(axis.variable.quantity);
    Comparison comparison(inputs);
    for (std::size_t run = 0; run < size_; ++run) {
      runs.pass_on_remarks(outcomes[run]);
      comparison.add({trials[run], cells(run), std::move(outcomes[run])});
    }
    report(comparison, output.results());
    runs.stop_if_interrupted();
    count_failures(comparison, output.results());
  }

private:
  struct Axis {
    Variable variable;
    std::vector<std::string> values;

    bool is_numeric() const {
      return std::all_of(values.begin(), values.end(), [](const std::string &one) { return text::to_number(one); });
    }
  };

  /// The last axis runs fastest.
  const std::string &value(std::size_t run, std::size_t axis) const {
    for (std::size_t later = axis + 1; later < axes_.size(); ++later)
      run /= axes_[later].values.size();
    return axes_[axis].values[run % axes_[axis].values.size()];
  }

  Settings settings(std::size_t run) const {
    Settings all;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
      all.push_back(axes_[axis].variable.set_to(value(run, axis)));
    return all;
  }

  std::vector<Table::Cell> cells(std::size_t run) const {
    std::vector<Table::Cell> row;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      const auto number = text::to_number(value(run, axis));
      row.push_back(number ? Table::Cell(*number) : Table::Cell(value(run, axis)));
    }
    return row;
  }

  std::string title(std::size_t run, std::size_t without_axis) const {
    std::vector<std::string> parts;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
      const auto number = text::to_number(value(run, axis));
      if (axis != without_axis)
        parts.push_back(text::split(axes_[axis].variable.quantity.name, "/").back() + " = " +
                        (number ? fmt::format("{:.6g}", *number) : value(run, axis)));
    }
    return text::join(parts);
  }

  /// Runs may differ in their results, and some may be refused: asks one after another until all names are known.
  void check_names(const Input &input, const Subject &subject) {
    constexpr std::size_t most_asked = 200;
    std::vector<std::string> known;
    std::exception_ptr refusal;
    bool any_valid = false;
    for (std::size_t run = 0; run < size_; run += size_ <= most_asked ? 1 : (size_ / most_asked) | 1U)
      try {
        for (const std::string &name : subject.solver(settings(run))->outline().results)
          if (std::count(known.begin(), known.end(), name) == 0)
            known.push_back(name);
        any_valid = true;
        refusal = nullptr;
        read_names(input, known);
        return;
      } catch (const InputError &) {
        refusal = refusal ? refusal : std::current_exception();
        if (any_valid && std::all_of(axes_.begin(), axes_.end(), std::mem_fn(&Axis::is_numeric)))
          break;
      }
    std::rethrow_exception(refusal);
  }

  void read_names(const Input &input, std::vector<std::string> known) {
    names_ = quantity_names(input.quantities, known);
    along_ = std::find_if(axes_.begin(), axes_.end(),
                          [](const Axis &axis) { return axis.is_numeric() && axis.values.size() > 1; }) -
             axes_.begin();
    if (input.against->empty())
      return;
    for (const Axis &axis : axes_)
      if (axis.is_numeric())
        known.push_back(axis.variable.quantity.name);
    against_ = known_name(*input.against, known, input.against, "quantity", "quantities");
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
      if (axes_[axis].variable.quantity.name == against_) {
        along_ = axis;
        against_.clear();
      }
  }

  void warn_of_idle_axes(const Subject &subject) const {
    const auto has_effect = [&](std::size_t axis, std::size_t run) {
      Settings first = settings(run);
      Settings last = first;
      first[axis] = axes_[axis].variable.set_to(axes_[axis].values.front());
      last[axis] = axes_[axis].variable.set_to(axes_[axis].values.back());
      try {
        return first[axis].assignment == last[axis].assignment ||
               subject.variant(first).fingerprint() != subject.variant(last).fingerprint();
      } catch (const InputError &) {
        return true; // such a run is marked in its row
      }
    };
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
      if (!has_effect(axis, 0) && !has_effect(axis, size_ / 2) && !has_effect(axis, size_ - 1))
        log_.warning(fmt::format("Nothing that is chosen in this case uses {}, so varying it changes nothing.",
                                 axes_[axis].variable.quantity.name));
  }

  /// One curve for each combination of the other axes. Without an abscissa, one point for each run.
  std::vector<Curve> curves(const Comparison &comparison, const std::string &name) const {
    std::map<std::string, std::size_t> places;
    std::vector<Curve> all;
    for (std::size_t run = 0; run < size_; ++run) {
      const Comparison::Row &row = comparison.rows()[run];
      const std::size_t place = places.emplace(title(run, along_), all.size()).first->second;
      if (place == all.size())
        all.push_back({title(run, along_), {}, {}, Curve::Style::line_and_points});
      const double x = !against_.empty()       ? row.value(against_)
                       : along_ < axes_.size() ? std::get<double>(row.inputs[along_])
                                               : static_cast<double>(run + 1);
      if (std::isnan(x + row.value(name)))
        continue;
      Curve &curve = all[place];
      const auto at = std::upper_bound(curve.x.begin(), curve.x.end(), x) - curve.x.begin();
      curve.x.insert(curve.x.begin() + at, x);
      curve.y.insert(curve.y.begin() + at, row.value(name));
    }
    return all;
  }

  void report(const Comparison &comparison, Results &results) const {
    std::vector<Quantity> quantities = comparison.quantities(names_, log_);
    const auto against = against_.empty() ? std::vector<Quantity>() : comparison.quantities({against_}, log_);
    const Quantity x = !against.empty()        ? against[0]
                       : along_ < axes_.size() ? axes_[along_].variable.quantity
                                               : Quantity{"run"};
    for (const Quantity &y : quantities) {
      Chart chart{fmt::format("{} against {}", y.name, x.name), x, y, curves(comparison, y.name)};
      chart.logarithmic_x = x.name != "run" && spans_decades(chart.curves, &Curve::x, 15);
      chart.logarithmic_y = chart.logarithmic_x && spans_decades(chart.curves, &Curve::y, 15);
      results.set_chart(std::move(chart));
    }
    comparison.overlay_curves(results);
    quantities.insert(quantities.begin(), against.begin(), against.end());
    results.set_table("study", comparison.table());
    results.set_table("overview", comparison.table(quantities));
    results.show_table({"overview", "Runs", "study.csv has every result, and each folder has its run's own report."});
  }

  void count_failures(const Comparison &comparison, Results &results) const {
    constexpr std::size_t most_named = 10;
    std::size_t failed = 0;
    for (const Comparison::Row &row : comparison.rows())
      if (!row.outcome.completed() && ++failed <= most_named)
        log_.warning(fmt::format("The run with {} failed: {}", row.trial.title, row.outcome.message));
    results.set_key({"runs", "", "Runs of the sweep"}, static_cast<double>(size_));
    results.set_key({"failed_runs", "", "Runs that failed"}, static_cast<double>(failed));
    if (failed == size_)
      throw SolutionFailure("every run of the sweep failed; the first: " + comparison.rows()[0].outcome.message);
  }

  Log &log_;
  std::vector<Axis> axes_;
  std::size_t size_ = 1;
  std::vector<std::string> names_;
  std::size_t along_ = 0; ///< the axis along which a curve runs; past the last if none has numbers
  std::string against_;   ///< the result that is the abscissa, if one is
};

const bool registered = Studies::add<Sweep>("sweep", "The results over a list, a range or a grid of inputs.");

} // namespace
} // namespace alveole
