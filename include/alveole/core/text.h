#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The spelling rules that all of a user's text follows.
namespace alveole::text {

std::string trim(std::string_view text);

/// Lower case, trimmed, with single spaces: the form in which names are compared.
std::string fold(std::string_view text);

bool same_name(std::string_view first, std::string_view second);

/// The first `separator` outside double quotes and brackets, or npos. Letter case is ignored.
std::size_t find_separator(std::string_view text, std::string_view separator);

/// Trimmed pieces between separators outside double quotes and brackets. Blank text has no pieces.
std::vector<std::string> split(std::string_view text, std::string_view separator);

std::string join(const std::vector<std::string> &pieces, std::string_view separator = ", ");

/// Trimmed, and without the double quotes around a label.
std::string unquote(std::string_view text);

/// The label, in double quotes if it holds a space or punctuation.
std::string quote_label(const std::string &label);

/// A finite number, whatever the locale; also Fortran's 1.0D-3.
std::optional<double> to_number(std::string_view text);

/// The shortest text that reads back as the same number.
std::string from_number(double value);

/// A remedy for an unknown `name`: the nearest of `known` if one is near, then all of them.
/// `kinds` is a plural such as "boundaries".
std::string suggest(std::string_view name, const std::vector<std::string> &known, std::string_view kinds);

/// At most a line's worth of `text`, without control characters, for quoting in a message.
std::string excerpt(std::string_view text);

} // namespace alveole::text
