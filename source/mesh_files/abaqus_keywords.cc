#include <alveole/core/decimal_comma.h>
#include <alveole/core/files.h>
#include <alveole/core/memory.h>
#include <alveole/core/text.h>
#include <alveole/mesh_files/abaqus_keywords.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

namespace alveole {
namespace {

namespace fs = std::filesystem;

constexpr double memory_per_byte = 30; // of text, while it is read

/// Abaqus ignores blanks in a keyword.
std::string usual_spelling(const std::string &written) {
  const auto without_blanks = [](std::string name) {
    name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
    return name;
  };
  std::string name = text::fold(written);
  for (const char *known : {"end part", "end instance", "end assembly", "solid section"})
    if (without_blanks(name) == without_blanks(known))
      return known;
  return name;
}

AbaqusKeyword keyword_of(const std::string &line, const Location &where) {
  const std::vector<std::string> pieces = text::split(line.substr(1), ",");
  AbaqusKeyword keyword{pieces.empty() ? "" : usual_spelling(pieces.front()), {}, where, {}};
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    const std::size_t sign = pieces[i].find('=');
    keyword.options[text::fold(pieces[i].substr(0, sign))] =
        sign == std::string::npos ? "" : text::unquote(pieces[i].substr(sign + 1));
  }
  return keyword;
}

/// Many programs end a complete keyword line with a comma, so the next line must look like options too.
bool holds_options(const std::string &line) {
  const std::string first = text::fold(line.substr(0, line.find(',')));
  return line[0] != '*' &&
         (first.find('=') != std::string::npos || first == "generate" || first == "internal" || first == "unsorted");
}

/// Of a node's line: without its number, and without a comma at the end.
std::string coordinates_in(const std::string &line) {
  return line.substr(0, line.find_last_not_of(", \t") + 1).erase(0, line.find(',') + 1);
}

class Reader {
public:
  std::vector<AbaqusKeyword> keywords;

  void read(const fs::path &file, const Location &named_at) {
    require_memory(file, named_at);
    std::istringstream stream(read_text_file(file, named_at));
    const fs::path identity = fs::weakly_canonical(file);
    if (std::count(open_files_.begin(), open_files_.end(), identity) > 0 || open_files_.size() > 50 || ++files_ > 10000)
      throw InputError(named_at,
                       fmt::format("'{}' includes itself, or is one of too many included files", file.string()),
                       "Remove this *INCLUDE.");
    open_files_.push_back(identity);

    std::string pending; // a keyword line, which the next line may continue
    Location where{file.string(), 0}, pending_at;
    for (std::string line; std::getline(stream, line);) {
      ++where.line;
      line = text::trim(line);
      if (line.empty() || line.compare(0, 2, "**") == 0)
        continue;
      if (!pending.empty() && pending.back() == ',' && holds_options(line)) {
        pending += line;
        continue;
      }
      add_keyword(std::exchange(pending, ""), pending_at);
      if (line[0] == '*') {
        pending = line;
        pending_at = where;
      } else {
        add_data(line, where);
      }
    }
    add_keyword(pending, pending_at);
    open_files_.pop_back();
  }

private:
  void require_memory(const fs::path &file, const Location &named_at) {
    std::error_code is_missing;
    const std::uintmax_t size = fs::file_size(file, is_missing);
    if (!is_missing && (memory_ += memory_per_byte * static_cast<double>(size)) > machine_memory())
      throw InputError(named_at,
                       fmt::format("reading '{}' needs about {:.3g} GB of memory, and this machine has {:.3g}",
                                   file.string(), memory_ / 1e9, machine_memory() / 1e9),
                       "Mesh more coarsely, or leave out the steps and the other data that are not read.");
  }

  void add_keyword(const std::string &line, const Location &where) {
    if (line.empty())
      return;
    const AbaqusKeyword keyword = keyword_of(line, where);
    if (keyword.name != "include")
      keywords.push_back(keyword);
    if (keyword.name == "include" || (keyword.has("input") && (keyword.name == "node" || keyword.name == "element"))) {
      std::string name = keyword.value("input");
      std::replace(name.begin(), name.end(), '\\', '/');
      read(as_spelt_on_disk(fs::path(where.source).parent_path() / name), where);
    }
  }

  void add_data(const std::string &line, const Location &where) {
    if (keywords.empty())
      throw InputError(where, fmt::format("'{}' stands before the first keyword", text::excerpt(line)),
                       "Start a comment with **.");
    if (keywords.back().name == "node" && line.find('.') == std::string::npos &&
        may_have_decimal_comma(coordinates_in(line)))
      throw InputError(where, fmt::format("'{}' seems to have a decimal comma", text::excerpt(line)),
                       decimal_comma_remedy);
    AbaqusKeyword::Line data{text::split(line, ","), line.back() == ',', where};
    while (!data.fields.empty() && data.fields.back().empty())
      data.fields.pop_back();
    if (!data.fields.empty())
      keywords.back().lines.push_back(std::move(data));
  }

  std::vector<fs::path> open_files_;
  int files_ = 0;
  double memory_ = 0; ///< bytes
};

} // namespace

double AbaqusKeyword::Line::number(std::size_t field) const {
  if (field >= fields.size() || fields[field].empty())
    return 0;
  if (const auto value = text::to_number(fields[field]))
    return *value;
  throw InputError(where, fmt::format("'{}' is not a number", text::excerpt(fields[field])),
                   "Write numbers with a decimal point, and commas between them.");
}

long AbaqusKeyword::Line::label(std::size_t field) const {
  const double value = number(field);
  if (value < 1 || value > 1e15 || value != std::floor(value))
    throw InputError(where, fmt::format("entry {} of this line is not a whole number above 0", field + 1),
                     "Nodes and elements are numbered from 1, and a step between them is at least 1.");
  return static_cast<long>(value);
}

const std::string &AbaqusKeyword::value(const std::string &option) const {
  const auto found = options.find(option);
  if (found == options.end() || found->second.empty())
    throw InputError(where, fmt::format("*{} has no {}", name, option), fmt::format("Add ', {}=...'.", option));
  return found->second;
}

std::vector<AbaqusKeyword> read_abaqus_keywords(const fs::path &file, const Location &named_at) {
  Reader reader;
  reader.read(file, named_at);
  return std::move(reader.keywords);
}

} // namespace alveole
