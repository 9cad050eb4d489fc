#include <alveole/core/expression.h>
#include <alveole/core/text.h>

#include <fmt/core.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <regex>
#include <set>

namespace alveole {

struct Expression::Parser {
  std::string formula;
  Location where;
  std::vector<std::string> variables;
  std::vector<double> values;
  std::set<std::string> used;
  mu::Parser engine;

  InputError error(const std::string &cause, const std::string &remedy) const {
    return {where, fmt::format("{} in '{}'", cause, text::excerpt(formula)), remedy};
  }
};

namespace {

constexpr std::size_t longest_formula = 5000;

double if_then_else(double condition, double yes, double no) { return condition != 0 ? yes : no; }

void define_functions(mu::Parser &engine) {
  using Unary = double (*)(double);
  using Binary = double (*)(double, double);
  engine.ClearConst();
  engine.DefineConst("pi", M_PI);
  engine.DefineFun("log", static_cast<Unary>(std::log));
  engine.DefineFun("floor", static_cast<Unary>(std::floor));
  engine.DefineFun("ceil", static_cast<Unary>(std::ceil));
  engine.DefineFun("pow", static_cast<Binary>(std::pow));
  engine.DefineFun("mod", static_cast<Binary>(std::fmod));
  engine.DefineFun("if", if_then_else);
}

/// muParser would take "t = 1" as an assignment.
bool assigns(const std::string &formula) {
  for (std::size_t i = formula.find('='); i != std::string::npos; i = formula.find('=', i + 1))
    if (formula[i + 1] == '=')
      ++i;
    else if (i == 0 || std::string_view("<>!").find(formula[i - 1]) == std::string_view::npos)
      return true;
  return false;
}

/// Rewrites 1.0D-3, and takes the blanks out of "sin (t)".
std::string in_muparser_syntax(const std::string &formula) {
  static const std::regex fortran_exponent(R"((^|[^\w.])(\d+\.?\d*|\.\d+)[dD]([-+]?\d))");
  static const std::regex blanks_before_bracket(R"(\s+\()");
  return std::regex_replace(std::regex_replace(formula, fortran_exponent, "$1$2e$3"), blanks_before_bracket, "(");
}

} // namespace

Expression::Expression(const std::string &formula, const std::vector<std::string> &variables, const Location &where,
                       const std::string &variable_kind)
    : parser_(std::make_shared<Parser>()) {
  Parser &parser = *parser_;
  parser.formula = text::trim(formula);
  parser.where = where;
  parser.variables = variables;
  parser.values.assign(variables.size(), 0.0);
  if (formula.size() > longest_formula)
    throw parser.error("too many characters", fmt::format("A formula may have {} at most.", longest_formula));
  if (assigns(formula))
    throw parser.error("a single '='", "Compare with '=='.");
  try {
    define_functions(parser.engine);
    for (std::size_t i = 0; i < variables.size(); ++i)
      parser.engine.DefineVar(variables[i], &parser.values[i]);
    parser.engine.SetExpr(in_muparser_syntax(parser.formula));
    for (const auto &[name, address] : parser.engine.GetUsedVar()) {
      if (std::find(variables.begin(), variables.end(), name) == variables.end())
        throw parser.error(fmt::format("unknown {} '{}'", variable_kind, text::excerpt(name)),
                           text::suggest(name, variables, variable_kind + "s") +
                               (variable_kind == "variable" ? " A constant is written ${name}." : ""));
      parser.used.insert(name);
    }
    parser.engine.Eval();
    if (parser.engine.GetNumResults() != 1)
      throw parser.error("a comma", "Write decimals with a point, and separate entries with ';'.");
  } catch (const mu::ParserError &error) {
    throw parser.error(fmt::format("bad syntax ({})", text::excerpt(error.GetMsg())),
                       "A formula has numbers, names, + - * / ^, brackets and functions such as sin, exp, sqrt, min, "
                       "max and if.");
  }
}

double Expression::operator()(const std::vector<double> &values) const {
  Parser &parser = *parser_;
  std::copy_n(values.begin(), parser.values.size(), parser.values.begin());
  const double result = parser.engine.Eval();
  if (std::isfinite(result))
    return result;
  std::vector<std::string> state;
  for (std::size_t i = 0; i < parser.values.size(); ++i)
    if (uses(parser.variables[i]))
      state.push_back(fmt::format("{} = {:.6g}", parser.variables[i], values[i]));
  throw parser.error("no finite value" + (state.empty() ? "" : " for " + text::join(state)),
                     "Look for a division by zero, or a root or logarithm of a negative number.");
}

bool Expression::uses(const std::string &variable) const { return parser_->used.count(variable) > 0; }

const std::string &Expression::formula() const { return parser_->formula; }

} // namespace alveole
