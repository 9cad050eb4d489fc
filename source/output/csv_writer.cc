#include <alveole/core/text.h>
#include <alveole/output/csv_writer.h>

#include <cmath>

namespace alveole {
namespace {

std::string cell_text(double number) { return std::isfinite(number) ? text::from_number(number) : ""; }

std::string cell_text(std::string label) {
  const std::size_t first = label.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && label.find_first_of("=+-@") == first)
    label.insert(0, "'");
  // A spreadsheet may also split at semicolons and tabs.
  if (label.find_first_of(",;\t\"\r\n") == std::string::npos)
    return label;
  std::string quoted = "\"";
  for (const char character : label)
    quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

} // namespace

std::string csv_text(const Table &table) {
  std::string csv;
  const auto add_line = [&](const auto &cells, const auto &text_of) {
    for (const auto &cell : cells)
      csv.append(&cell == cells.data() ? "" : ",").append(text_of(cell));
    csv += '\n';
  };
  add_line(table.columns(), [](const Quantity &column) { return cell_text(column.name); });
  for (const auto &row : table.rows())
    add_line(row, [](const Table::Cell &cell) {
      return std::visit([](const auto &value) { return cell_text(value); }, cell);
    });
  return csv;
}

} // namespace alveole
