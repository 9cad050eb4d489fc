#include <alveole/core/csv_records.h>
#include <alveole/core/text.h>

#include <algorithm>

namespace alveole {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Cuts text into records at one separator. A blank as the separator stands for any run of blanks.
class Splitter {
public:
  Splitter(std::string_view text, char separator, int first_line)
      : rest_(text), separator_(separator), line_(first_line) {
    while (!rest_.empty()) {
      skip_blanks();
      const bool is_comment = rest_.substr(0, 1) == "#" && !starts_with_number_sign_cell();
      if (is_comment)
        rest_.remove_prefix(1);
      CsvRecord record = next_record(!is_comment);
      if (!record.cells.empty())
        (is_comment ? comments : records).push_back(std::move(record));
    }
  }

  std::vector<CsvRecord> records;
  std::vector<CsvRecord> comments;
  int open_quote_line = 0; ///< of a quote that never closes
  int leftovers = 0;       ///< unquoted cells of text that hold another separator

private:
  /// "#" as the heading of a column of row numbers, or a spreadsheet's "#N/A" and "#DIV/0!".
  bool starts_with_number_sign_cell() const {
    const std::string_view cell = rest_.substr(0, rest_.find_first_of(std::string{separator_, '\n'}));
    return (cell == "#" && separator_ != ' ') || cell == "#N/A" ||
           (cell.size() < 9 && cell.find(' ') == npos && (cell.back() == '!' || cell.back() == '?'));
  }

  void skip_blanks() {
    while (!rest_.empty() && (rest_[0] == ' ' || (rest_[0] == '\t' && separator_ != '\t')))
      rest_.remove_prefix(1);
  }

  std::string quoted_part() {
    const int opened_at = line_;
    std::string part;
    for (rest_.remove_prefix(1); !rest_.empty(); rest_.remove_prefix(1)) {
      if (rest_[0] == '"') {
        rest_.remove_prefix(1);
        if (rest_.substr(0, 1) != "\"")
          return part;
      }
      line_ += rest_[0] == '\n' ? 1 : 0;
      part += rest_[0];
    }
    open_quote_line = opened_at;
    return part;
  }

  CsvRecord next_record(bool heed_quotes) {
    CsvRecord record{line_, {}};
    for (bool more = true; more;) {
      skip_blanks();
      const std::string quoted = heed_quotes && rest_.substr(0, 1) == "\"" ? quoted_part() : "";
      const std::string_view plain = rest_.substr(0, rest_.find_first_of(std::string{separator_, '\n'}));
      record.cells.push_back(text::trim(quoted + std::string(plain)));
      if (heed_quotes && plain.find_first_of(",;\t") != npos && !CsvNumber::read(plain))
        ++leftovers;
      more = plain.size() < rest_.size() && rest_[plain.size()] == separator_;
      rest_.remove_prefix(std::min(rest_.size(), plain.size() + 1));
    }
    ++line_;
    while (!record.cells.empty() && record.cells.back().empty())
      record.cells.pop_back();
    return record;
  }

  std::string_view rest_;
  char separator_;
  int line_;
};

/// The separator that cuts most rows and leaves least uncut. Commas come late, for they may be decimal marks.
char best_separator(std::string_view text) {
  const std::string_view sample = text.substr(0, std::size_t{1} << 17U);
  char best = ',';
  double best_score = 0;
  for (const char separator : {'\t', ';', ',', ' '}) {
    const Splitter split(sample, separator, 1);
    const auto cut = std::count_if(split.records.begin(), split.records.end(), [&](const CsvRecord &record) {
      return record.cells.size() > 1 && (separator != ' ' || CsvNumber::read(record.cells.back()));
    });
    const double score = static_cast<double>(cut * cut) / static_cast<double>(1 + cut + 2L * split.leftovers);
    if (score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

/// Whether `digits` is as in 1,234 or 12,345,678, with `mark` for the comma.
bool is_grouped(std::string_view digits, char mark) {
  const std::size_t first = digits.find(mark);
  if (first == 0 || first > 3 || digits[0] == '0' || (digits.size() - first) % 4 != 0)
    return false;
  for (std::size_t i = 0; i < digits.size(); ++i)
    if (i >= first && (i - first) % 4 == 0 ? digits[i] != mark : !is_digit(digits[i]))
      return false;
  return true;
}

} // namespace

CsvRecords::CsvRecords(std::string_view text, const std::string &source) {
  const bool announced = text.size() > 5 && text::same_name(text.substr(0, 4), "sep=") && text[5] == '\n';
  separator = announced ? text[4] : best_separator(text);
  Splitter split(text.substr(announced ? 6 : 0), separator, announced ? 2 : 1);
  if (split.open_quote_line > 0)
    throw InputError({source, split.open_quote_line}, "a double quote opens here and never closes",
                     "Close it, or write a quote inside a quoted cell twice.");
  records = std::move(split.records);
  comments = std::move(split.comments);
}

std::optional<CsvNumber> CsvNumber::read(std::string_view cell) {
  CsvNumber number;
  std::string digits = text::trim(cell);
  number.per_cent = !digits.empty() && digits.back() == '%';
  if (number.per_cent)
    digits = text::trim(digits.substr(0, digits.size() - 1));
  const std::size_t start = digits.find_first_not_of("+-");
  if (start == npos)
    return std::nullopt;

  const std::size_t last_mark = digits.find_last_of(".,");
  const bool has_fraction = last_mark != npos && digits.find(digits[last_mark]) == last_mark;
  if (has_fraction) {
    number.decimal_mark = digits[last_mark];
    number.may_be_group = is_grouped(std::string_view(digits).substr(start), number.decimal_mark);
    digits[last_mark] = '.';
  }
  const std::size_t whole_length = has_fraction ? last_mark - start : npos;
  std::string whole = digits.substr(start, whole_length);
  if (const std::size_t group = whole.find_first_of(".,' "); group != npos) {
    const char mark = whole[group];
    if (!is_grouped(whole, mark))
      return std::nullopt;
    if (mark == '.' || mark == ',')
      number.decimal_mark = mark == '.' ? ',' : '.';
    whole.erase(std::remove(whole.begin(), whole.end(), mark), whole.end());
    digits.replace(start, whole_length, whole);
  }
  const auto value = text::to_number(digits);
  if (!value)
    return std::nullopt;
  number.value = *value;
  return number;
}

} // namespace alveole
