#include <alveole/core/text.h>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace alveole::text {
namespace {

bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// Levenshtein's distance.
std::size_t edit_distance(const std::string &from, const std::string &to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (c == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

} // namespace

std::string trim(std::string_view text) {
  while (!text.empty() && is_space(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && is_space(text.back()))
    text.remove_suffix(1);
  return std::string(text);
}

std::string fold(std::string_view text) {
  std::string folded;
  for (const char c : trim(text))
    if (!is_space(c))
      folded += lower(c);
    else if (folded.back() != ' ')
      folded += ' ';
  return folded;
}

bool same_name(std::string_view first, std::string_view second) { return fold(first) == fold(second); }

std::size_t find_separator(std::string_view text, std::string_view separator) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i + separator.size() <= text.size(); ++i) {
    const char c = text[i];
    if (c == '"')
      quoted = !quoted;
    if (quoted)
      continue;
    if (depth == 0 && std::equal(separator.begin(), separator.end(), text.begin() + i,
                                 [](char a, char b) { return a == (is_space(b) ? ' ' : lower(b)); }))
      return i;
    if (c == '(' || c == '{' || c == '[')
      ++depth;
    else if ((c == ')' || c == '}' || c == ']') && depth > 0)
      --depth;
  }
  return std::string_view::npos;
}

std::vector<std::string> split(std::string_view text, std::string_view separator) {
  std::vector<std::string> pieces;
  if (trim(text).empty())
    return pieces;
  for (;;) {
    const std::size_t end = find_separator(text, separator);
    pieces.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos)
      return pieces;
    text.remove_prefix(end + separator.size());
  }
}

std::string join(const std::vector<std::string> &pieces, std::string_view separator) {
  std::string joined;
  for (std::size_t i = 0; i < pieces.size(); ++i)
    joined.append(i > 0 ? separator : "").append(pieces[i]);
  return joined;
}

std::string unquote(std::string_view text) {
  const std::string trimmed = trim(text);
  const bool quoted = trimmed.size() >= 2 && trimmed.front() == '"' && trimmed.find('"', 1) == trimmed.size() - 1;
  return quoted ? trimmed.substr(1, trimmed.size() - 2) : trimmed;
}

std::string quote_label(const std::string &label) {
  return label.find_first_of(" \t,;:=#/()[]{}") == std::string::npos ? label : '"' + label + '"';
}

std::optional<double> to_number(std::string_view text) {
  std::string digits = trim(text);
  if (digits.size() > 1 && digits[0] == '+' && digits[1] != '-')
    digits.erase(0, 1);
  // "-${a}" with a negative constant arrives as "-(-1)".
  const bool negated = digits.size() > 3 && digits.compare(0, 2, "-(") == 0 && digits.back() == ')';
  if (negated)
    digits = digits.substr(2, digits.size() - 3);
  std::replace_if(
      digits.begin(), digits.end(), [](char c) { return lower(c) == 'd'; }, 'e');
  double value = 0;
  const char *end = digits.data() + digits.size();
  const auto [stop, status] = std::from_chars(digits.data(), end, value);
  if (status != std::errc() || stop != end || !std::isfinite(value))
    return std::nullopt;
  return negated ? -value : value;
}

std::string from_number(double value) { return fmt::format("{}", value); }

std::string suggest(std::string_view name, const std::vector<std::string> &known, std::string_view kinds) {
  if (known.empty())
    return fmt::format("There are no {} here.", kinds);
  const std::string written = fold(excerpt(name));
  const auto distance = [&](const std::string &candidate) { return edit_distance(written, fold(candidate)); };
  const std::string &nearest = *std::min_element(
      known.begin(), known.end(), [&](const auto &a, const auto &b) { return distance(a) < distance(b); });
  const bool near = 2 * distance(nearest) <= std::max(written.size(), nearest.size());
  return fmt::format("{}The known {} are: {}.", near ? "Did you mean '" + nearest + "'? " : "", kinds, join(known));
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 100);
  while (length < text.size() && length > 0 && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U)
    --length; // not inside a UTF-8 character
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return length < text.size() ? shown + "..." : shown;
}

} // namespace alveole::text
