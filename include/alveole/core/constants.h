#pragma once

#include <alveole/core/errors.h>

#include <string>
#include <vector>

namespace alveole {

/// The named numbers of "set Constants" and --define, and the ${...} arithmetic on them.
class Constants {
public:
  /// Merges "R=1, strain=0.02" by name. A value may be arithmetic on other constants.
  void merge(const std::string &definitions, const Location &where);

  /// Changes constants that exist already; a new name is an InputError.
  void redefine(const std::string &definitions, const Location &where);

  /// `value` with each ${...} replaced by its number.
  std::string substitute(const std::string &value, const Location &where) const;

  std::vector<std::string> names() const;

  /// In the order of names(). Reports definitions that are circular or malformed.
  std::vector<double> values() const;

  /// As "set Constants" takes them.
  std::string definitions() const;

private:
  struct Definition {
    std::string name;
    std::string formula;
    Location where;
  };

  static std::vector<Definition> parse(const std::string &definitions, const Location &where);

  std::vector<Definition> definitions_;
};

} // namespace alveole
