#include <alveole/core/files.h>

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <optional>
#include <utility>
#include <vector>

namespace alveole {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> to_utf8(std::string bytes, const char *encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  std::string converted(3 * bytes.size(), '\0');
  char *in = bytes.data();
  char *out = converted.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = converted.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0)
    return std::nullopt;
  converted.resize(converted.size() - out_left);
  return converted;
}

std::optional<std::string> decode(const std::string &bytes) {
  if (bytes.size() >= 2) {
    if (bytes.compare(0, 2, "\xFF\xFE") == 0 || (bytes[0] != 0 && bytes[1] == 0))
      return to_utf8(bytes, "UTF-16LE");
    if (bytes.compare(0, 2, "\xFE\xFF") == 0 || (bytes[0] == 0 && bytes[1] != 0))
      return to_utf8(bytes, "UTF-16BE");
  }
  auto text = to_utf8(bytes, "UTF-8");
  return text ? text : to_utf8(bytes, "WINDOWS-1252");
}

std::string plain_characters(std::string_view text) {
  static const std::vector<std::pair<std::string_view, std::string_view>> replacements = {
      {"\r\r\n", "\n"}, {"\r\n", "\n"},   {"\r", "\n"},    {"\uFEFF", ""},  {"\u200B", ""},
      {"\u00A0", " "},  {"\u202F", " "},  {"\u2009", " "}, {"\u2212", "-"}, {"\u2013", "-"},
      {"\u201C", "\""}, {"\u201D", "\""}, {"\x1A", ""}};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    std::pair<std::string_view, std::string_view> change{text.substr(0, 1), text.substr(0, 1)};
    if (const auto first = static_cast<unsigned char>(text[0]); first < ' ' || first > '~')
      for (const auto &replacement : replacements)
        if (text.substr(0, replacement.first.size()) == replacement.first) {
          change = replacement;
          break;
        }
    plain += change.second;
    text.remove_prefix(change.first.size());
  }
  return plain;
}

Error write_error(const fs::path &file, int cause) {
  return {ExitCode::other,
          fmt::format("cannot write '{}': {}\n  Free some space, or choose another folder with --output.",
                      file.string(), std::strerror(cause))};
}

} // namespace

std::string read_file(const fs::path &file, const Location &named_at, std::uintmax_t largest_size) {
  const auto unreadable = [&](const std::string &cause) {
    return InputError(named_at, fmt::format("cannot read '{}': {}", file.string(), cause),
                      "Check the path. It is relative to the file that names it, or on the command line to the "
                      "working folder.");
  };
  std::error_code status;
  const std::uintmax_t size = fs::file_size(file, status);
  if (status)
    throw unreadable(status == std::errc::not_supported ? "it is not a regular file" : status.message());
  if (size > largest_size)
    throw InputError(named_at, fmt::format("'{}' has {} bytes", file.string(), size),
                     fmt::format("The limit for this kind of file is {} MiB.", largest_size >> 20U));
  std::ifstream stream(file, std::ios::binary);
  std::string bytes(size, '\0');
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(size)))
    throw unreadable(std::strerror(errno));
  return bytes;
}

std::string read_text_file(const fs::path &file, const Location &named_at, std::uintmax_t largest_size) {
  const auto text = decode(read_file(file, named_at, largest_size));
  if (!text || text->find('\0') != std::string::npos)
    throw InputError(named_at, fmt::format("'{}' is not a text file", file.string()),
                     "Save it as plain text in UTF-8.");
  return plain_characters(*text);
}

fs::path as_spelt_on_disk(const fs::path &path) {
  fs::path found;
  std::error_code ignored;
  for (const fs::path &name : path) {
    std::vector<fs::path> alike;
    if (!fs::exists(found / name, ignored))
      for (fs::directory_iterator entry(found.empty() ? "." : found, ignored), end; entry != end;
           entry.increment(ignored))
        if (plain_characters(entry->path().filename().string()) == name.string())
          alike.push_back(entry->path().filename());
    found /= alike.size() == 1 ? alike.front() : name;
  }
  return found;
}

void write_file(const fs::path &file, std::string_view content) {
  const fs::path draft = file.parent_path() / ("." + file.filename().string() + ".alveole-part");
  std::ofstream stream(draft, std::ios::binary);
  stream.write(content.data(), static_cast<std::streamsize>(content.size()));
  stream.close();
  if (!stream || std::rename(draft.c_str(), file.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    throw write_error(file, cause);
  }
}

std::uint32_t file_checksum(const fs::path &file) {
  std::ifstream stream(file, std::ios::binary);
  std::vector<char> block(std::size_t{1} << 16U);
  uLong checksum = crc32(0, nullptr, 0);
  while (stream.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
    checksum = crc32(checksum, reinterpret_cast<const Bytef *>(block.data()), static_cast<uInt>(stream.gcount()));
  return static_cast<std::uint32_t>(checksum);
}

void sync_file(const fs::path &file) {
  const int descriptor = open(file.c_str(), O_RDONLY);
  const bool synced = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
  const int cause = errno;
  if (descriptor >= 0)
    close(descriptor);
  if (!synced)
    throw write_error(file, cause);
}

} // namespace alveole
