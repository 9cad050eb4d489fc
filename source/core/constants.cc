#include <alveole/core/constants.h>
#include <alveole/core/expression.h>
#include <alveole/core/names.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <sstream>
#include <utility>

namespace alveole {
namespace {

constexpr std::size_t most_constants = 1000;

bool is_identifier(const std::string &name) {
  return !name.empty() && name.size() < 100 && std::isdigit(static_cast<unsigned char>(name[0])) == 0 &&
         std::all_of(name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
}

/// Inside a definition, ${a} and a mean the same.
std::string without_braces(std::string formula) {
  for (std::size_t i = formula.find("${"); i != std::string::npos; i = formula.find("${", i))
    formula.replace(i, 2, "(");
  std::replace(formula.begin(), formula.end(), '}', ')');
  return formula;
}

/// A negative number needs brackets after an operator and before a power.
bool needs_brackets(const std::string &before, std::string_view after) {
  const std::size_t last = before.find_last_not_of(" \t");
  const std::size_t next = after.find_first_not_of(" \t");
  return (last != std::string::npos && std::string_view("+-*/^").find(before[last]) != std::string_view::npos) ||
         (next != std::string_view::npos && after[next] == '^');
}

/// Works out only the constants that are asked for, and each of them once.
class Evaluator {
public:
  template <class Definitions> explicit Evaluator(const Definitions &definitions) {
    for (const auto &definition : definitions)
      constants_.emplace(definition.name, Constant{&definition.formula, &definition.where, {}});
  }

  double value_of(const std::string &name) {
    Constant &constant = constants_.at(name);
    if (constant.value)
      return *constant.value;
    if (std::exchange(constant.is_started, true))
      throw InputError(*constant.where, fmt::format("the definition of the constant '{}' is circular", name),
                       "Give one of the constants it depends on a number.");
    constant.value = evaluate(without_braces(*constant.formula), *constant.where);
    return *constant.value;
  }

  double evaluate(const std::string &formula, const Location &where) {
    const std::vector<std::string> used = names_in(formula);
    std::vector<double> values;
    values.reserve(used.size());
    for (const std::string &name : used)
      values.push_back(value_of(name));
    try {
      return Expression(formula, used, where, "constant")(values);
    } catch (const InputError &) {
      std::vector<std::string> all;
      for (const auto &constant : constants_)
        all.emplace_back(constant.first);
      const Expression with_suggestions(formula, all, where, "constant");
      throw;
    }
  }

private:
  struct Constant {
    const std::string *formula;
    const Location *where;
    std::optional<double> value;
    bool is_started = false;
  };

  std::vector<std::string> names_in(std::string formula) const {
    std::replace_if(
        formula.begin(), formula.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '.'; },
        ' ');
    std::set<std::string> names;
    std::istringstream words(formula);
    for (std::string word; words >> word;)
      if (constants_.count(word) > 0)
        names.insert(word);
    return {names.begin(), names.end()};
  }

  std::map<std::string_view, Constant> constants_;
};

} // namespace

std::vector<Constants::Definition> Constants::parse(const std::string &definitions, const Location &where) {
  std::vector<Definition> parsed;
  for (const std::string &piece : text::split(definitions, ",")) {
    const std::size_t equals = piece.find('=');
    const std::string name = text::trim(piece.substr(0, equals));
    if (equals == std::string::npos || !is_identifier(name))
      throw InputError(where, fmt::format("'{}' does not define a constant", text::excerpt(piece)),
                       "Write name=number, with a decimal point and a name of letters, digits and '_', as in: R=1.5, "
                       "strain=0.02");
    for (const char *reserved : {"x", "y", "z", "t", "s", "pi"})
      if (name == reserved)
        throw InputError(where, fmt::format("the name '{}' is reserved", name),
                         "Give the constant a name other than x, y, z, t, s and pi.");
    parsed.push_back({name, text::trim(piece.substr(equals + 1)), where});
  }
  return parsed;
}

void Constants::merge(const std::string &definitions, const Location &where) {
  for (const Definition &definition : parse(definitions, where)) {
    const auto earlier = std::find_if(definitions_.begin(), definitions_.end(),
                                      [&](const Definition &other) { return other.name == definition.name; });
    if (earlier == definitions_.end())
      definitions_.push_back(definition);
    else
      *earlier = definition;
    if (definitions_.size() > most_constants)
      throw InputError(where, "too many constants", fmt::format("The limit is {}.", most_constants));
  }
}

void Constants::redefine(const std::string &definitions, const Location &where) {
  const std::vector<std::string> known = names();
  for (const Definition &definition : parse(definitions, where))
    if (std::find(known.begin(), known.end(), definition.name) == known.end())
      throw InputError(where, fmt::format("unknown constant '{}'", definition.name),
                       text::suggest(definition.name, known, "constants"));
  merge(definitions, where);
}

std::vector<std::string> Constants::names() const { return names_of(definitions_); }

std::vector<double> Constants::values() const {
  Evaluator evaluator(definitions_);
  std::vector<double> result;
  result.reserve(definitions_.size());
  for (const Definition &definition : definitions_)
    result.push_back(evaluator.value_of(definition.name));
  return result;
}

std::string Constants::substitute(const std::string &value, const Location &where) const {
  if (value.find("${") == std::string::npos)
    return value;
  Evaluator evaluator(definitions_);
  std::string result;
  std::string_view rest = value;
  for (std::size_t start = rest.find("${"); start != std::string_view::npos; start = rest.find("${")) {
    const std::size_t end = rest.find('}', start);
    if (end == std::string_view::npos)
      throw InputError(where, fmt::format("'${{' is not closed in '{}'", text::excerpt(value)), "Add the '}'.");
    const double number = evaluator.evaluate(std::string(rest.substr(start + 2, end - start - 2)), where) + 0.0;
    result += rest.substr(0, start);
    rest.remove_prefix(end + 1);
    const std::string digits = text::from_number(number);
    result += number < 0 && needs_brackets(result, rest) ? "(" + digits + ")" : digits;
  }
  return result.append(rest);
}

std::string Constants::definitions() const {
  std::vector<std::string> pieces;
  pieces.reserve(definitions_.size());
  for (const Definition &definition : definitions_)
    pieces.push_back(definition.name + "=" + definition.formula);
  return text::join(pieces);
}

} // namespace alveole
