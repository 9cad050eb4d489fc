#pragma once

#include <alveole/core/csv_records.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace alveole {

/// A user's table, as a spreadsheet, a testing machine or a script saved it.
///
/// Commas, semicolons, tabs or blanks separate the cells. Titles above the header, a row of units below it, empty rows
/// and lines that start with # are passed over. Numbers may have a decimal comma. Whatever could be read in two ways is
/// an InputError with the file and line.
class CsvTable {
public:
  /// `named_at` is where the user named the file. A table without rows is an InputError. The header is known by the
  /// numbers below it, or in a table that may have none, by one of `headings_of_names`.
  CsvTable(const std::filesystem::path &file, const Location &named_at,
           const std::vector<std::string> &headings_of_names = {});

  std::size_t rows() const { return records_.size(); }
  std::size_t columns() const { return headings_.size(); }

  /// Without a header the headings are empty, and columns can only be taken by their position.
  bool has_header() const { return header_line_ > 0; }

  /// Without their units.
  const std::vector<std::string> &headings() const { return headings_; }

  /// From "stress (MPa)", "stress [MPa]", "stress / MPa" or the row of units; else empty.
  const std::string &unit(std::size_t column) const { return units_.at(column); }

  /// Letter case and the unit do not count, and an underscore equals a blank. Two such columns are an InputError.
  std::optional<std::size_t> find_column(const std::string &name) const;

  /// As find_column(). An unknown name is an InputError at the header, which lists the known ones.
  std::size_t column(const std::string &name) const;

  /// Trimmed and unquoted; empty for an empty cell.
  const std::string &text(std::size_t row, std::size_t column) const;

  /// A cell that is empty or no number is an InputError. Per cent, in the cell or as the column's unit, becomes a
  /// fraction; no other unit is converted.
  double number(std::size_t row, std::size_t column) const;
  std::vector<double> numbers(std::size_t column) const;

  Location where(std::size_t row) const { return {source_, records_.at(row).line}; }
  Location where_header() const { return {source_, header_line_}; }

private:
  bool take_header_with(const std::vector<std::string> &headings_of_names);
  void take_header(const std::vector<CsvRecord> &comments);
  void name_columns(const CsvRecord &header, const CsvRecord &units);
  void note_decimal_marks();

  std::string source_;
  char separator_ = ',';
  std::vector<CsvRecord> records_;
  int header_line_ = 0;
  std::vector<std::string> written_headings_;
  std::vector<std::string> headings_;
  std::vector<std::string> units_;
  int decimal_point_line_ = 0; ///< the first line that proves a decimal point, or 0
  int decimal_comma_line_ = 0;
};

} // namespace alveole
