#pragma once

#include <alveole/core/constants.h>
#include <alveole/core/errors.h>

#include <filesystem>
#include <string>
#include <vector>

namespace alveole {

/// Section names from the top down; for a parameter, its own name comes last.
using ParameterPath = std::vector<std::string>;

/// "Section/Subsection/Name".
std::string path_text(const ParameterPath &path);

/// The form in which paths are compared: no letter case, and no quotes around labels.
std::string path_key(const ParameterPath &path);

/// What a user wrote, with the place of each line: a parameter file, its includes and the command line.
/// Names and values are not checked here; see Parameters.
class ParameterFile {
public:
  struct Assignment {
    ParameterPath path;
    std::size_t entry = 0; ///< n for "Name[n]", 0 for the whole value
    std::string value;
    Location where;
    std::filesystem::path folder; ///< that relative paths start from
  };
  struct Opening {
    ParameterPath path;
    Location where;
  };

  static ParameterFile read(const std::filesystem::path &file);

  /// `content` as if it stood in `file`.
  static ParameterFile parse(const std::string &content, const std::filesystem::path &file);

  /// "Section/Name=value", which wins over what is there.
  void set(const std::string &assignment, const Location &where);

  /// "name=value" for one of the constants.
  void define(const std::string &definition, const Location &where) { constants_.redefine(definition, where); }

  /// Drops a top-level section or parameter.
  void remove(const std::string &name);

  const std::filesystem::path &file() const { return file_; }
  const Constants &constants() const { return constants_; }
  const std::vector<Assignment> &assignments() const { return assignments_; }
  const std::vector<Opening> &openings() const { return openings_; }

private:
  class Reader;

  void assign(ParameterPath path, const std::string &value, const Location &where, const std::filesystem::path &folder);

  std::filesystem::path file_;
  Constants constants_;
  std::vector<Assignment> assignments_;
  std::vector<Opening> openings_;
};

} // namespace alveole
