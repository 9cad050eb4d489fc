#pragma once

#include <alveole/output/chart.h>
#include <alveole/output/table.h>

#include <map>
#include <string>
#include <vector>

namespace alveole {

/// The numbers, tables and charts of one run, by name. Every rank holds the same.
class Results {
public:
  struct Figure {
    Quantity quantity;
    double value = 0;
    bool is_key = false;
  };

  /// A table that the report prints in full, such as a comparison with closed forms.
  struct ShownTable {
    std::string name;
    std::string title;
    std::string caption;
  };

  /// Adds or replaces a result. A value that is not finite leaves the result out.
  void set(const Quantity &quantity, double value);

  /// As set(), for the few results that head the report.
  void set_key(const Quantity &quantity, double value);

  /// set_key() if the figure is a key one, and else set().
  void set_figure(const Figure &figure);

  /// In the order in which they were first set.
  const std::vector<Figure> &figures() const { return figures_; }

  /// Null if there is no such result.
  const Figure *find(const std::string &name) const;

  /// The table of that name, which is made if it is new. A resumed run gets it with its rows so far.
  Table &table(const std::string &name, const std::vector<Quantity> &columns);

  /// Adds or replaces a whole table.
  void set_table(const std::string &name, Table table) { tables_[name] = std::move(table); }
  const std::map<std::string, Table> &tables() const { return tables_; }

  void show_table(const ShownTable &table);
  const std::vector<ShownTable> &shown_tables() const { return shown_tables_; }

  /// Adds a chart, or replaces the one with the same title.
  void set_chart(Chart chart);
  const std::vector<Chart> &charts() const { return charts_; }

  /// For checkpoints and messages between ranks. The bytes carry a version.
  std::string to_bytes() const;
  static Results from_bytes(const std::string &bytes);

private:
  std::vector<Figure> figures_;
  std::map<std::string, Table> tables_;
  std::vector<ShownTable> shown_tables_;
  std::vector<Chart> charts_;
};

} // namespace alveole
