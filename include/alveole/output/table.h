#pragma once

#include <string>
#include <variant>
#include <vector>

namespace alveole {

/// The name of a result, a column or a field.
struct Quantity {
  std::string name;
  std::string unit = {}; ///< empty, or a dimension of <alveole/core/units.h>
  std::string description = {};
};

/// Named columns, written as <name>.csv.
class Table {
public:
  using Cell = std::variant<double, std::string>; ///< NaN is an empty cell

  explicit Table(std::vector<Quantity> columns = {}) : columns_(std::move(columns)) {}

  void add_row(const std::vector<double> &row);
  void add_cells(std::vector<Cell> row);

  const std::vector<Quantity> &columns() const { return columns_; }
  const std::vector<std::vector<Cell>> &rows() const { return rows_; }

  /// The numbers of one column, with NaN for text. An unknown name throws std::out_of_range.
  std::vector<double> column(const std::string &name) const;

private:
  std::vector<Quantity> columns_;
  std::vector<std::vector<Cell>> rows_;
};

} // namespace alveole
