#pragma once

#include <alveole/core/parameter.h>

#include <string>
#include <vector>

namespace alveole {

/// One of the entries of a value such as 'top y: 2*t; "far side" x: 0'.
struct Entry {
  std::vector<std::string> words; ///< before the colon, without quotes
  std::string value;
};

/// Each entry must have `word_count` words. `example` shows the form in the message if one has not.
std::vector<Entry> entries_of(const Parameter<std::string> &parameter, std::size_t word_count,
                              const std::string &example);

} // namespace alveole
