#include <alveole/core/files.h>
#include <alveole/core/names.h>
#include <alveole/core/parameter_file.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace alveole {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t largest_parameter_file = std::uintmax_t{64} << 20U;
constexpr std::size_t deepest_nesting = 32; // of includes, and of subsections
constexpr int most_includes = 1000;

std::string without_comment(const std::string &line) {
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i)
    if (line[i] == '"')
      quoted = !quoted;
    else if (line[i] == '#' && !quoted)
      return text::trim(line.substr(0, i));
  return text::trim(line);
}

/// Takes the "[n]" off `name` and returns n, or 0.
std::size_t take_entry_number(std::string &name, const Location &where) {
  const std::size_t open = name.rfind('[');
  if (open == std::string::npos || name.back() != ']')
    return 0;
  const auto number = text::to_number(name.substr(open + 1, name.size() - open - 2));
  if (!number || *number < 1 || *number > 1e9 || *number != std::floor(*number))
    throw InputError(where, fmt::format("'{}' names no entry of a list", text::excerpt(name)),
                     "Entries count from [1].");
  name = text::trim(name.substr(0, open));
  return static_cast<std::size_t>(*number);
}

} // namespace

std::string path_text(const ParameterPath &path) { return text::join(path, "/"); }

std::string path_key(const ParameterPath &path) {
  std::string key;
  for (const std::string &name : path)
    key += text::fold(without_quotes(name)) + '\n';
  return key;
}

class ParameterFile::Reader {
public:
  explicit Reader(ParameterFile &target) : target_(target) {}

  void read(const std::string &content, const fs::path &file) {
    open_files_.push_back(file);
    const std::size_t outer_depth = open_sections_.size();
    std::istringstream lines(content);
    std::string statement;
    Location where{file.string(), 0};
    int number = 0;
    for (std::string line; std::getline(lines, line);) {
      ++number;
      if (statement.empty())
        where.line = number;
      statement += without_comment(line);
      if (!statement.empty() && statement.back() == '\\') {
        statement.back() = ' ';
        if (lines.peek() != EOF)
          continue;
      }
      if (!statement.empty())
        execute(text::trim(statement), where, outer_depth);
      statement.clear();
    }
    if (open_sections_.size() > outer_depth)
      throw InputError(open_sections_.back().where,
                       fmt::format("'subsection {}' is never closed", text::excerpt(section().back())),
                       "Add its 'end'.");
    open_files_.pop_back();
  }

private:
  ParameterPath section() const { return open_sections_.empty() ? ParameterPath() : open_sections_.back().path; }

  void execute(const std::string &statement, const Location &where, std::size_t outer_depth) {
    const std::size_t blank = statement.find_first_of(" \t");
    const std::string keyword = text::fold(statement.substr(0, blank));
    const std::string rest = blank == std::string::npos ? "" : text::trim(statement.substr(blank));
    const std::size_t equals = rest.find('=');
    ParameterPath path = section();
    if (keyword == "set" && equals != std::string::npos && equals > 0) {
      path.push_back(text::trim(rest.substr(0, equals)));
      target_.assign(path, rest.substr(equals + 1), where, open_files_.back().parent_path());
    } else if (keyword == "subsection" && !rest.empty()) {
      if (path.size() >= deepest_nesting)
        throw InputError(where, "subsections are nested too deeply", "Close each one with 'end'.");
      path.push_back(rest);
      open_sections_.push_back({path, where});
      target_.openings_.push_back(open_sections_.back());
    } else if (keyword == "end" && rest.empty()) {
      if (open_sections_.size() == outer_depth)
        throw InputError(where, "this 'end' closes no subsection",
                         "Remove it, or add the 'subsection' line it belongs to.");
      open_sections_.pop_back();
    } else if (keyword == "include" && !rest.empty()) {
      include(as_spelt_on_disk(open_files_.back().parent_path() / text::unquote(rest)), where);
    } else {
      throw InputError(where, fmt::format("cannot understand '{}'", text::excerpt(statement)),
                       "A line is 'set Name = value', 'subsection Name', 'end' or 'include file'.");
    }
  }

  void include(const fs::path &file, const Location &where) {
    const std::string content = read_text_file(file, where, largest_parameter_file);
    std::vector<std::string> chain;
    for (const fs::path &open : open_files_)
      if (std::error_code ignored; !chain.empty() || fs::equivalent(open, file, ignored))
        chain.push_back(open.string());
    if (!chain.empty())
      throw InputError(where, fmt::format("circular include: {} -> {}", text::join(chain, " -> "), file.string()),
                       "Remove one of these includes.");
    if (open_files_.size() >= deepest_nesting || ++includes_ > most_includes)
      throw InputError(where, "too many includes",
                       fmt::format("The limits are {} in all, and {} deep.", most_includes, deepest_nesting));
    read(content, file);
  }

  ParameterFile &target_;
  std::vector<fs::path> open_files_;
  std::vector<Opening> open_sections_;
  int includes_ = 0;
};

ParameterFile ParameterFile::read(const fs::path &file) {
  return parse(read_text_file(file, {"command line"}, largest_parameter_file), file);
}

ParameterFile ParameterFile::parse(const std::string &content, const fs::path &file) {
  ParameterFile parsed;
  parsed.file_ = file;
  Reader(parsed).read(content, file);
  return parsed;
}

void ParameterFile::set(const std::string &assignment, const Location &where) {
  const std::size_t equals = text::find_separator(assignment, "=");
  const ParameterPath path = text::split(assignment.substr(0, equals), "/");
  if (equals == std::string::npos || path.empty() || assignment.find_first_of("\r\n") != std::string::npos ||
      without_comment(assignment) != text::trim(assignment))
    throw InputError(
        where, "this is not an assignment",
        "Write \"Section/Subsection/Name=value\" on one line, with double quotes around text that holds '#'.");
  for (auto end = path.begin() + 1; end != path.end(); ++end)
    openings_.push_back({{path.begin(), end}, where});
  assign(path, assignment.substr(equals + 1), where, {});
}

void ParameterFile::assign(ParameterPath path, const std::string &value, const Location &where,
                           const fs::path &folder) {
  if (path.size() == 1 && text::same_name(path[0], "Constants")) {
    constants_.merge(value, where);
    return;
  }
  const std::size_t entry = take_entry_number(path.back(), where);
  assignments_.push_back({std::move(path), entry, text::trim(value), where, folder});
}

void ParameterFile::remove(const std::string &name) {
  const auto inside = [&](const auto &item) { return text::same_name(item.path[0], name); };
  assignments_.erase(std::remove_if(assignments_.begin(), assignments_.end(), inside), assignments_.end());
  openings_.erase(std::remove_if(openings_.begin(), openings_.end(), inside), openings_.end());
}

} // namespace alveole
