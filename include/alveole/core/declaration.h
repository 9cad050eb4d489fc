#pragma once

#include <alveole/core/errors.h>
#include <alveole/core/parameter_file.h>
#include <alveole/core/range.h>

#include <optional>
#include <string>
#include <vector>

namespace alveole {

/// All that is known of one parameter: what its user declared, and the value it has in this run.
struct Declaration {
  enum class Type { number, integer, numbers, choice, text, file };

  ParameterPath path;
  Type type = Type::text;
  std::optional<std::string> fallback;
  std::string description;
  std::string unit;
  Range range;
  std::size_t count = 0; ///< of a list of numbers; 0 is any
  std::vector<std::string> choices;
  std::vector<std::string> choice_descriptions; ///< empty, or one for each choice

  std::optional<std::string> value; ///< checked, in its canonical spelling, with ${...} worked out
  std::string formula;              ///< the value with its ${...} left in
  Location where;
  bool given = false;     ///< by the user
  bool inherited = false; ///< given or defaulted outside the labelled subsection that asks for it
  bool in_use = false;    ///< by a chosen plugin
  bool may_change_on_resume = false;

  /// Such as "a number > 0" or "one of: linear, voce".
  std::string expectation() const;

  /// `written` in its canonical spelling, or nothing if it is not of this type at all. Ranges are not checked.
  std::optional<std::string> canonical(const std::string &written) const;

  InputError error(const std::string &cause, const std::string &remedy) const {
    return {where, path_text(path) + ": " + cause, remedy};
  }
};

} // namespace alveole
