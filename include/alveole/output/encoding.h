#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The forms that numbers and a user's labels take inside the output files.
namespace alveole::encoding {

template <class T> std::string_view bytes_of(const std::vector<T> &values) {
  return {reinterpret_cast<const char *>(values.data()), values.size() * sizeof(T)};
}

/// A zlib stream. `level` runs from 1 (fast) to 9 (small).
std::string deflate(std::string_view bytes, int level);

std::string base64(std::string_view bytes);

/// For an attribute or the text of an XML or HTML element.
std::string markup(std::string_view text);

/// The name of one file: characters that a path or another system would take specially become %XX.
/// Different labels give different names.
std::string file_name(std::string_view label);

} // namespace alveole::encoding
