#include <alveole/core/decimal_comma.h>
#include <alveole/core/text.h>
#include <alveole/studies/value_list.h>

#include <fmt/core.h>

#include <cmath>

namespace alveole {
namespace {

/// Nothing if `item` does not start as a range does.
std::optional<std::vector<std::string>> range_values(const std::string &item, const Parameter<std::string> &parameter) {
  const std::vector<std::string> words = text::split(text::fold(item), " ");
  if (words.size() < 2 || words[1] != "to" || !text::to_number(words[0]))
    return std::nullopt;
  const auto error = [&](const std::string &cause) {
    return parameter.error(fmt::format("the range '{}' {}", text::excerpt(item), cause),
                           "Write it as in '0 to 1 by 0.25', '0 to 1 in 5' or '0.1 to 10 in 5 logarithmic'.");
  };
  const bool logarithmic = words.size() == 6 && words[3] == "in" && (words[5] == "logarithmic" || words[5] == "log");
  if ((words.size() != 5 && !logarithmic) || (words[3] != "in" && words[3] != "by") || !text::to_number(words[2]) ||
      !text::to_number(words[4]))
    throw error("cannot be read");
  const double first = *text::to_number(words[0]);
  double last = *text::to_number(words[2]);
  double count = *text::to_number(words[4]);
  if (words[3] == "by") {
    const double step = std::copysign(count, last - first);
    count = 1 + std::floor((last - first) / step + 1e-9);
    last = first + (count - 1) * step;
  }
  if (!(count >= 2 && count <= most_runs_of_a_sweep) || count != std::floor(count))
    throw error(fmt::format("needs a whole number of values from 2 to {}", most_runs_of_a_sweep));
  if (logarithmic && !(last / first > 0 && std::isfinite(last / first)))
    throw error("is logarithmic and cannot hold zero");

  std::vector<std::string> values;
  for (int i = 0; i < count; ++i) {
    const double along = i / (count - 1);
    const double value = logarithmic ? first * std::pow(last / first, along) : (1 - along) * first + along * last;
    // Without the dust of rounding: 0.3 and 0, as the user would write them.
    values.push_back(!logarithmic && std::abs(value) < 1e-14 * std::abs(first) ? "0" : fmt::format("{:.13g}", value));
  }
  return values;
}

/// The words of a range part its numbers as a comma and a blank do, which shows the doubt in "0,5 to 2 in 4".
void refuse_decimal_commas(const std::string &list, const Parameter<std::string> &parameter) {
  if (may_have_decimal_comma(text::join(text::split(list, " to "))))
    throw parameter.error(fmt::format("a comma in '{}' may be a decimal comma", text::excerpt(list)),
                          decimal_comma_remedy);
}

std::string unwrapped(const std::string &item) {
  const bool bracketed = item.size() > 1 && item.front() == '(' && item.find(')') == item.size() - 1;
  return bracketed ? text::trim(item.substr(1, item.size() - 2)) : text::unquote(item);
}

} // namespace

std::vector<std::string> values_for(const Variable &variable, const std::string &list,
                                    const Parameter<std::string> &parameter) {
  const Declaration &declaration = variable.declaration;
  if (declaration.type == Declaration::Type::number)
    refuse_decimal_commas(list, parameter);
  std::vector<std::string> values;
  for (const std::string &item : text::split(list, ","))
    for (const std::string &value : range_values(item, parameter).value_or(std::vector{unwrapped(item)})) {
      const auto canonical = item.empty() ? std::nullopt : declaration.canonical(value);
      if (!canonical)
        throw parameter.error(fmt::format("{} cannot be '{}'", variable.quantity.name, text::excerpt(value)),
                              declaration.choices.empty() ? "Give " + declaration.expectation() + ", or a range."
                                                          : text::suggest(value, declaration.choices, "choices"));
      if (values.push_back(*canonical); values.size() > most_runs_of_a_sweep)
        throw parameter.error(variable.quantity.name + " has too many values",
                              fmt::format("A sweep has at most {} runs.", most_runs_of_a_sweep));
    }
  if (values.empty())
    throw parameter.error(variable.quantity.name + " has no values", "List them after the colon.");
  return values;
}

std::optional<std::pair<double, double>> interval_in(const std::string &written) {
  const std::vector<std::string> words = text::split(text::fold(written), " ");
  if (words.size() != 3 || words[1] != "to" || !text::to_number(words[0]) || !text::to_number(words[2]))
    return std::nullopt;
  return std::pair(*text::to_number(words[0]), *text::to_number(words[2]));
}

} // namespace alveole
