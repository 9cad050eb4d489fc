#pragma once

#include <alveole/studies/runs.h>

/// What the studies that set finished runs side by side have in common.
namespace alveole {

Parameter<std::string> declare_quantities(const Section &section);

/// The names in `list`, spelled as in `known`.
std::vector<std::string> quantity_names(const Parameter<std::string> &list, const std::vector<std::string> &known);

/// A run's numbers, and of its first few charts the first curve.
Results figures_and_curves(const Results &results);

class Comparison {
public:
  /// `inputs` are the leading columns, which say how the runs differ.
  explicit Comparison(std::vector<Quantity> inputs) : inputs_(std::move(inputs)) {}

  struct Row {
    Trial trial;
    std::vector<Table::Cell> inputs;
    TrialOutcome outcome;

    /// NaN if the run has no such result.
    double value(const std::string &name) const;
  };

  void add(Row row);
  const std::vector<Row> &rows() const { return rows_; }

  /// Those results, or without names the key figures. One that no run has is left out, with a warning.
  std::vector<Quantity> quantities(const std::vector<std::string> &names, Log &log) const;

  /// The inputs, those results, and how each run ended.
  Table table(const std::vector<Quantity> &results) const;
  Table table() const { return table(results_); }

  /// Each chart of the runs, with one curve for each run.
  void overlay_curves(Results &results) const;

private:
  std::vector<Quantity> inputs_;
  std::vector<Row> rows_;
  std::vector<Quantity> results_;
  std::map<std::string, bool> is_key_;
};

} // namespace alveole
