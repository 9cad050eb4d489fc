#pragma once

#include <alveole/core/errors.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace alveole {

/// One "*KEYWORD, NAME=value" of an Abaqus input file, with the lines below it.
struct AbaqusKeyword {
  struct Line {
    std::vector<std::string> fields; ///< trimmed; a comma at the end adds none
    bool ends_in_comma = false;
    Location where;

    /// An empty or missing field is 0, as in Abaqus. Other text is an InputError.
    double number(std::size_t field) const;
    /// A whole number above 0, or an InputError.
    long label(std::size_t field) const;
  };

  std::string name;                           ///< in lower case, without the star
  std::map<std::string, std::string> options; ///< names in lower case; values unquoted
  Location where;
  std::vector<Line> lines;

  bool has(const std::string &option) const { return options.count(option) > 0; }
  /// An option that is missing is an InputError.
  const std::string &value(const std::string &option) const;
};

/// Without comments, with continued keyword lines joined, and with *INCLUDE and INPUT= of mesh data replaced by the
/// files that they name.
std::vector<AbaqusKeyword> read_abaqus_keywords(const std::filesystem::path &file, const Location &named_at);

} // namespace alveole
