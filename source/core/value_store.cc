#include <alveole/core/text.h>
#include <alveole/core/value_store.h>

#include <deal.II/base/parameter_handler.h>
#include <fmt/core.h>

#include <cmath>

namespace alveole {
namespace {

namespace Patterns = dealii::Patterns;
using Type = Declaration::Type;

std::unique_ptr<Patterns::PatternBase> pattern_of(const Declaration &declaration) {
  const Range &range = declaration.range;
  const double lower = range.excludes_lower ? std::nextafter(range.lower, Range::unbounded) : range.lower;
  const double upper = range.excludes_upper ? std::nextafter(range.upper, -Range::unbounded) : range.upper;
  const auto count = static_cast<unsigned int>(declaration.count);
  constexpr double largest_integer = std::numeric_limits<int>::max();
  switch (declaration.type) {
  case Type::number:
    return std::make_unique<Patterns::Double>(lower, upper);
  case Type::integer:
    return std::make_unique<Patterns::Integer>(static_cast<int>(std::max(std::ceil(lower), -largest_integer)),
                                               static_cast<int>(std::min(std::floor(upper), largest_integer)));
  case Type::numbers:
    return std::make_unique<Patterns::List>(Patterns::Double(lower, upper), count,
                                            count > 0 ? count : Patterns::List::max_int_value);
  case Type::choice:
    return std::make_unique<Patterns::Selection>(text::join(declaration.choices, "|"));
  default:
    return std::make_unique<Patterns::Anything>();
  }
}

InputError misfit(const Declaration &declaration, const std::string &written, bool right_type) {
  const std::string shown = text::excerpt(written);
  if (declaration.type == Type::choice)
    return declaration.error(fmt::format("unknown choice '{}'", shown),
                             text::suggest(written, declaration.choices, "choices"));
  const std::size_t entries = text::split(written, ",").size();
  const bool too_many = entries > (declaration.type == Type::numbers ? declaration.count : 1);
  const std::string remedy = "Give " + declaration.expectation() + ".";
  if (!right_type)
    return declaration.error(
        fmt::format("cannot read '{}'", shown),
        remedy + (too_many ? " Decimals take a point, not a comma." : "") +
            (written.find_first_of("*/+^(") != std::string::npos ? " Arithmetic goes in ${...}." : ""));
  if (declaration.count > 0 && entries != declaration.count)
    return declaration.error(fmt::format("'{}' has {} entries", shown, entries),
                             remedy + (too_many ? " Decimals take a point, not a comma." : ""));
  return declaration.error(fmt::format("'{}' is out of range", shown), remedy);
}

} // namespace

struct ValueStore::Handler : dealii::ParameterHandler {};

ValueStore::ValueStore() : handler_(std::make_unique<Handler>()) {}

ValueStore::~ValueStore() = default;

std::string ValueStore::store(const Declaration &declaration, const std::string &written) {
  const auto value = declaration.canonical(written);
  const auto pattern = pattern_of(declaration);
  if (!value || !pattern->match(*value))
    throw misfit(declaration, written, value.has_value());

  const ParameterPath sections(declaration.path.begin(), declaration.path.end() - 1);
  for (const std::string &section : sections)
    handler_->enter_subsection(section);
  handler_->declare_entry(declaration.path.back(), *value, *pattern, declaration.description);
  for (std::size_t i = 0; i < sections.size(); ++i)
    handler_->leave_subsection();
  return handler_->get(sections, declaration.path.back());
}

} // namespace alveole
