#pragma once

#include <optional>
#include <string>
#include <vector>

namespace alveole {

struct CommandLine {
  std::string file;
  std::optional<std::string> output;
  std::vector<std::string> assignments;
  std::vector<std::string> definitions;
  bool resume = false;
  bool check = false;
  bool list = false;
  std::optional<std::string> template_of;
  std::optional<std::string> reference_of;
  std::string answer; ///< to --help or --version

  /// `arguments` are without the program's name. Bad ones are an InputError.
  static CommandLine parse(const std::vector<std::string> &arguments);
};

} // namespace alveole
