#include <alveole/core/declaration.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

#include <cmath>

namespace alveole {
namespace {

std::optional<std::string> canonical_number(const std::string &written) {
  const auto number = text::to_number(written);
  return number ? std::optional(text::from_number(*number)) : std::nullopt;
}

std::optional<std::string> canonical_integer(const std::string &written) {
  const auto number = text::to_number(written);
  // Arithmetic such as ${0.3/0.1} misses a whole number by rounding.
  if (!number || std::abs(*number - std::round(*number)) > 1e-12 * std::abs(*number))
    return std::nullopt;
  return fmt::format("{:.0f}", std::round(*number) + 0.0);
}

std::optional<std::string> canonical_numbers(const std::string &written) {
  std::vector<std::string> entries = text::split(written, ",");
  for (std::string &entry : entries) {
    const auto number = canonical_number(entry);
    if (!number)
      return std::nullopt;
    entry = *number;
  }
  return text::join(entries);
}

} // namespace

std::string Declaration::expectation() const {
  const std::string bounds = range.text().empty() ? "" : " " + range.text();
  switch (type) {
  case Type::number:
    return "a number" + bounds;
  case Type::integer:
    return "a whole number" + bounds;
  case Type::numbers:
    return (count > 0 ? std::to_string(count) + " numbers" : "numbers") + bounds + ", separated by commas";
  case Type::choice:
    return "one of: " + text::join(choices);
  case Type::file:
    return "a path";
  default:
    return "text";
  }
}

std::optional<std::string> Declaration::canonical(const std::string &written) const {
  switch (type) {
  case Type::number:
    return canonical_number(written);
  case Type::integer:
    return canonical_integer(written);
  case Type::numbers:
    return canonical_numbers(written);
  case Type::choice:
    for (const std::string &choice : choices)
      if (text::same_name(choice, text::unquote(written)))
        return choice;
    return std::nullopt;
  default:
    return written;
  }
}

} // namespace alveole
