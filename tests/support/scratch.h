#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace alveole::testing {

/// A new, empty folder that goes away with its last copy.
class Scratch {
public:
  Scratch();

  std::string operator/(const std::string &name) const { return *folder_ / name; }

  /// Returns the path of the file.
  std::string write(const std::string &name, const std::string &content) const;

private:
  std::shared_ptr<const std::filesystem::path> folder_;
};

std::string content_of(const std::filesystem::path &file);

/// The path of a file under prm/, such as "micromorphic/hole.prm".
std::string example(const std::string &name);

} // namespace alveole::testing
