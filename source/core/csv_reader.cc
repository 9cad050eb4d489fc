#include <alveole/core/csv_reader.h>
#include <alveole/core/files.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace alveole {
namespace {

constexpr std::uintmax_t largest_table = std::uintmax_t{1} << 27U; // bytes
constexpr auto npos = std::string::npos;

bool is_number(const std::string &cell) { return CsvNumber::read(cell).has_value(); }

bool is_bracketed(const std::string &cell) {
  return cell.size() > 1 &&
         ((cell.front() == '(' && cell.back() == ')') || (cell.front() == '[' && cell.back() == ']'));
}

std::string without_brackets(const std::string &cell) {
  return is_bracketed(cell) ? text::trim(cell.substr(1, cell.size() - 2)) : cell;
}

bool is_unit(const std::string &cell) {
  static const std::set<std::string> units = {"",    "-",    "1",   "%",   "m",   "mm",  "cm",  "um",  "µm",      "μm",
                                              "in",  "inch", "n",   "kn",  "lbf", "pa",  "kpa", "mpa", "gpa",     "psi",
                                              "ksi", "s",    "sec", "ms",  "min", "deg", "°",   "rad", "degrees", "kg",
                                              "g",   "j",    "mj",  "mm2", "mm²", "m2",  "m²",  "mm^2"};
  const std::string folded = text::fold(cell);
  const std::size_t slash = folded.find('/');
  return is_bracketed(cell) || (units.count(text::trim(folded.substr(0, slash))) > 0 &&
                                (slash == npos || units.count(text::trim(folded.substr(slash + 1))) > 0));
}

bool holds_units(const CsvRecord &record) {
  const auto &cells = record.cells;
  const bool only_units = std::all_of(cells.begin(), cells.end(), is_unit);
  return (only_units && !std::all_of(cells.begin(), cells.end(),
                                     [](const std::string &cell) { return cell.empty() || is_number(cell); })) ||
         text::same_name(cells.front(), "units") || text::same_name(cells.front(), "unit");
}

bool holds_a_number(const CsvRecord &record) {
  return std::any_of(record.cells.begin(), record.cells.end(), is_number) && !holds_units(record);
}

/// The index of a record that is certainly data, and the first such: it is as wide as most, and has a number in the
/// first column of numbers. That is not so for a line such as "Thickness; 1.5" above the header.
std::optional<std::size_t> first_certain_row(const std::vector<CsvRecord> &records, std::size_t usual_width) {
  std::vector<std::size_t> counts(usual_width);
  for (const CsvRecord &record : records)
    for (std::size_t i = 0; i < std::min(usual_width, record.cells.size()); ++i)
      counts[i] += is_number(record.cells[i]) ? 1 : 0;
  const std::size_t most = *std::max_element(counts.begin(), counts.end());
  const auto lead = std::find_if(counts.begin(), counts.end(), [&](std::size_t n) { return 2 * n >= most; });
  for (std::size_t row = 0; row < records.size(); ++row)
    if (records[row].cells.size() >= usual_width && is_number(records[row].cells[lead - counts.begin()]) &&
        !holds_units(records[row]))
      return row;
  return std::nullopt;
}

/// The commonest number of cells; among equals, the largest. Rows of one cell, such as titles, count last.
std::size_t usual_width_of(const std::vector<CsvRecord> &records) {
  std::map<std::size_t, std::size_t> counts;
  for (const CsvRecord &record : records)
    ++counts[record.cells.size()];
  counts[1] = 0;
  return std::max_element(counts.rbegin(), counts.rend(), [](auto a, auto b) { return a.second < b.second; })->first;
}

std::string comparable(std::string name) {
  std::replace(name.begin(), name.end(), '_', ' ');
  return text::fold(name);
}

/// The name and the unit in a heading.
std::pair<std::string, std::string> split_heading(const std::string &heading) {
  if (const std::size_t open = heading.find_first_of("([");
      open != npos && open > 0 && is_bracketed(heading.substr(open)))
    return {text::trim(heading.substr(0, open)), without_brackets(heading.substr(open))};
  for (const std::string_view mark : {"/", ",", " in ", " "})
    if (const std::size_t at = heading.find(mark); at != npos && at > 0) {
      const std::string unit = text::trim(heading.substr(at + mark.size()));
      if (mark == " " ? unit == "%" : is_unit(unit))
        return {text::trim(heading.substr(0, at)), unit};
    }
  return {heading, ""};
}

} // namespace

CsvTable::CsvTable(const std::filesystem::path &file, const Location &named_at,
                   const std::vector<std::string> &headings_of_names)
    : source_(file.string()) {
  CsvRecords split(read_text_file(file, named_at, largest_table), source_);
  separator_ = split.separator;
  records_ = std::move(split.records);
  if (!records_.empty() && !take_header_with(headings_of_names))
    take_header(split.comments);
  if (records_.empty())
    throw InputError(named_at, fmt::format("'{}' has no rows of data", source_),
                     "Give a row of headings, and the values in rows below it.");
  for (const CsvRecord &record : records_)
    if (record.cells.size() > columns())
      throw InputError(
          {source_, record.line},
          fmt::format("this row has {} cells, but the table has {} columns", record.cells.size(), columns()),
          "Give each column a heading. With decimal commas, separate the cells by semicolons or tabs.");
  note_decimal_marks();
}

bool CsvTable::take_header_with(const std::vector<std::string> &headings_of_names) {
  const auto is_heading = [&](const std::string &cell) {
    return std::count(headings_of_names.begin(), headings_of_names.end(), comparable(cell)) > 0;
  };
  for (auto header = records_.begin(); header != records_.end() && !holds_a_number(*header); ++header) {
    const auto heading = std::find_if(header->cells.begin(), header->cells.end(), is_heading);
    if (heading == header->cells.end())
      continue;
    // Names have no unit, so "M, N" is a row of data.
    const std::size_t column = heading - header->cells.begin();
    const auto next = header + 1;
    const bool has_units = next != records_.end() && holds_units(*next) && column < next->cells.size() &&
                           (next->cells[column].empty() || without_brackets(next->cells[column]) == "-");
    name_columns(*header, has_units ? *next : CsvRecord{});
    records_.erase(records_.begin(), has_units ? next + 1 : next);
    return true;
  }
  return false;
}

void CsvTable::take_header(const std::vector<CsvRecord> &comments) {
  const std::size_t width = usual_width_of(records_);
  const auto is_title = [&](const CsvRecord &record) { return record.cells.size() == 1 && width > 1; };
  const auto certain_row = first_certain_row(records_, width);

  std::size_t data = 0; // the header and the units, if any, stand right above it
  if (certain_row) {
    for (data = *certain_row; data > 0 && holds_a_number(records_[data - 1]);)
      --data;
    if (data == 0 && *certain_row > 0 && !is_number(records_[*certain_row - 1].cells.front()))
      data = *certain_row; // some headings are numbers, as in "strain, 0, 45, 90"
  } else {
    while (records_[data++].cells.size() < width) {
    }
  }
  const bool has_units = data > 1 && holds_units(records_[data - 1]) && !is_title(records_[data - 2]);
  const CsvRecord *header = data > 0 ? &records_[data - (has_units ? 2 : 1)] : nullptr;
  if (header != nullptr && is_title(*header) && !is_number(header->cells.front()))
    header = nullptr;
  if (header == nullptr && data < records_.size()) // scripts write their header as a comment
    for (const CsvRecord &comment : comments)
      if (comment.line < records_[data].line && comment.cells.size() == width && !holds_a_number(comment) &&
          !holds_units(comment))
        header = &comment;

  name_columns(header != nullptr ? *header : CsvRecord{0, std::vector<std::string>(width)},
               has_units ? records_[data - 1] : CsvRecord{});
  records_.erase(records_.begin(), records_.begin() + static_cast<std::ptrdiff_t>(data));
}

void CsvTable::name_columns(const CsvRecord &header, const CsvRecord &units) {
  header_line_ = header.line;
  written_headings_ = header.cells;
  for (std::size_t i = 0; i < header.cells.size(); ++i) {
    const auto [name, unit] = split_heading(header.cells[i]);
    headings_.push_back(name);
    units_.push_back(unit.empty() && i < units.cells.size() ? without_brackets(units.cells[i]) : unit);
  }
}

void CsvTable::note_decimal_marks() {
  for (const CsvRecord &record : records_)
    for (const std::string &cell : record.cells)
      if (const auto number = CsvNumber::read(cell); number && number->decimal_mark != 0 && !number->may_be_group) {
        int &line = number->decimal_mark == '.' ? decimal_point_line_ : decimal_comma_line_;
        line = line > 0 ? line : record.line;
      }
}

std::optional<std::size_t> CsvTable::find_column(const std::string &name) const {
  const std::string wanted = comparable(name);
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < columns() && !wanted.empty(); ++i) {
    if (comparable(written_headings_[i]) != wanted && comparable(headings_[i]) != wanted)
      continue;
    if (found)
      throw InputError(where_header(), fmt::format("columns {} and {} are both named '{}'", *found + 1, i + 1, name),
                       "Rename one of them.");
    found = i;
  }
  return found;
}

std::size_t CsvTable::column(const std::string &name) const {
  if (const auto found = find_column(name))
    return *found;
  if (!has_header())
    throw InputError(where(0), fmt::format("the table has no header, so there is no column '{}'", name),
                     "Put a row of headings above the numbers, with the same separator.");
  std::vector<std::string> known;
  for (const std::string &heading : headings_)
    if (!heading.empty() && known.size() < 100)
      known.push_back(text::excerpt(heading));
  throw InputError(where_header(), fmt::format("there is no column '{}'", name), text::suggest(name, known, "columns"));
}

const std::string &CsvTable::text(std::size_t row, std::size_t column) const {
  static const std::string empty;
  const auto &cells = records_.at(row).cells;
  return column < cells.size() ? cells[column] : empty;
}

double CsvTable::number(std::size_t row, std::size_t column) const {
  const std::string &cell = text(row, column);
  const auto error = [&](const std::string &cause, const std::string &remedy) {
    const std::string &heading = headings_.at(column);
    const std::string label = heading.empty() ? std::to_string(column + 1) : "'" + text::excerpt(heading) + "'";
    const std::string subject = cell.empty() ? "the cell" : "'" + text::excerpt(cell) + "'";
    return InputError(where(row), fmt::format("{} in column {} {}", subject, label, cause), remedy);
  };
  const auto number = CsvNumber::read(cell);
  if (!number)
    throw error(cell.empty() ? "is empty" : "is not a number",
                "Write a plain number there, with its unit in the heading, or start the line with # to leave it out.");

  const bool comma = number->decimal_mark == ',';
  if (const int other = comma ? decimal_point_line_ : decimal_comma_line_; number->decimal_mark != 0 && other > 0)
    throw error(fmt::format("has a {}, but line {} has a decimal {}", comma ? "comma" : "point", other,
                            comma ? "point" : "comma"),
                "Use one decimal mark throughout, and no separator of thousands.");
  if (comma && number->may_be_group && decimal_comma_line_ == 0 && separator_ != ';')
    throw error("is ambiguous: its comma may be a decimal mark or set off thousands",
                "Use decimal points, and no separator of thousands.");
  return number->per_cent || unit(column) == "%" ? number->value / 100 : number->value;
}

std::vector<double> CsvTable::numbers(std::size_t column) const {
  std::vector<double> values(rows());
  for (std::size_t row = 0; row < rows(); ++row)
    values[row] = number(row, column);
  return values;
}

} // namespace alveole
