#pragma once

#include <alveole/core/errors.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace alveole {

constexpr std::uintmax_t largest_input_file = std::uintmax_t{1} << 31U; // bytes

/// The bytes of a user's file. A file that is missing, unreadable or too large is an InputError at `named_at`.
std::string read_file(const std::filesystem::path &file, const Location &named_at,
                      std::uintmax_t largest_size = largest_input_file);

/// A user's text file as UTF-8 with "\n" line ends, from UTF-8, UTF-16 or Windows-1252. Non-breaking spaces, the
/// typographic minus and curly double quotes become their plain forms.
std::string read_text_file(const std::filesystem::path &file, const Location &named_at,
                           std::uintmax_t largest_size = largest_input_file);

/// A path from a text file has lost its dashes and non-breaking spaces. This finds the file that has them.
std::filesystem::path as_spelt_on_disk(const std::filesystem::path &path);

/// Replaces `file` in one step, so that it is never seen half written. A failure names the file and the cause.
void write_file(const std::filesystem::path &file, std::string_view content);

/// CRC-32 of the file's content.
std::uint32_t file_checksum(const std::filesystem::path &file);

/// Returns once the file's content is on the disk.
void sync_file(const std::filesystem::path &file);

} // namespace alveole
