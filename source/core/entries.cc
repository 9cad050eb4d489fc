#include <alveole/core/entries.h>
#include <alveole/core/text.h>

#include <fmt/core.h>

namespace alveole {

std::vector<Entry> entries_of(const Parameter<std::string> &parameter, std::size_t word_count,
                              const std::string &example) {
  std::vector<Entry> entries;
  for (const std::string &piece : text::split(*parameter, ";")) {
    if (piece.empty())
      continue;
    const std::size_t colon = text::find_separator(piece, ":");
    Entry entry{{}, colon == std::string::npos ? "" : text::trim(piece.substr(colon + 1))};
    for (const std::string &word : text::split(piece.substr(0, colon), " "))
      if (!text::unquote(word).empty())
        entry.words.push_back(text::unquote(word));
    if (entry.value.empty() || entry.words.size() != word_count)
      throw parameter.error(
          fmt::format("cannot understand '{}'", text::excerpt(piece)),
          fmt::format("Write entries like '{}', separated by ';'. A label with a space goes in double quotes.",
                      example));
    entries.push_back(entry);
  }
  return entries;
}

} // namespace alveole
