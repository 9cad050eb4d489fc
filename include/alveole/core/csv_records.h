#pragma once

#include <alveole/core/errors.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace alveole {

/// One row of a table. Its cells are trimmed and unquoted, and the last one is not empty.
struct CsvRecord {
  int line = 0;
  std::vector<std::string> cells;
};

/// A table's text cut into rows and cells, with the separator that fits it best. Empty rows are left out.
struct CsvRecords {
  CsvRecords(std::string_view text, const std::string &source);

  char separator = ',';
  std::vector<CsvRecord> records;
  std::vector<CsvRecord> comments; ///< the lines that start with #, without it
};

/// A number as a spreadsheet may spell it: 1.5, 1,5, 1,234.5, 1.234,5, 1 234,5 or 15 %.
struct CsvNumber {
  static std::optional<CsvNumber> read(std::string_view cell);

  double value = 0;
  char decimal_mark = 0;     ///< '.' or ',' if the cell has or implies one
  bool may_be_group = false; ///< as in 1,234 or 1.234, where the mark could also set off thousands
  bool per_cent = false;     ///< `value` is still as written
};

} // namespace alveole
