#include <alveole/output/table.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace alveole {

void Table::add_row(const std::vector<double> &row) { add_cells({row.begin(), row.end()}); }

void Table::add_cells(std::vector<Cell> row) {
  if (row.size() != columns_.size())
    throw std::logic_error(fmt::format("a row of {} cells for a table of {} columns", row.size(), columns_.size()));
  rows_.push_back(std::move(row));
}

std::vector<double> Table::column(const std::string &name) const {
  const auto found =
      std::find_if(columns_.begin(), columns_.end(), [&](const Quantity &column) { return column.name == name; });
  if (found == columns_.end())
    throw std::out_of_range(fmt::format("the table has no column '{}'", name));
  std::vector<double> values;
  values.reserve(rows_.size());
  for (const auto &row : rows_) {
    const double *number = std::get_if<double>(&row[found - columns_.begin()]);
    values.push_back(number != nullptr ? *number : std::nan(""));
  }
  return values;
}

} // namespace alveole
