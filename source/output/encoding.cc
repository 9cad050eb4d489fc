#include <alveole/output/encoding.h>

#include <fmt/core.h>
#include <zlib.h>

#include <cstdint>
#include <new>

namespace alveole::encoding {

std::string deflate(std::string_view bytes, int level) {
  uLongf size = compressBound(bytes.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef *>(packed.data()), &size, reinterpret_cast<const Bytef *>(bytes.data()),
                bytes.size(), level) != Z_OK)
    throw std::bad_alloc();
  return packed.substr(0, size);
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t in = 0, out = 0; in < bytes.size(); in += 3, out += 4) {
    const std::string_view group = bytes.substr(in, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i)
      bits |= std::uint32_t{static_cast<unsigned char>(group[i])} << (16 - 8 * i);
    for (std::size_t i = 0; i <= group.size(); ++i)
      text[out + i] = digits[(bits >> (18 - 6 * i)) & 63U];
  }
  return text;
}

std::string markup(std::string_view text) {
  std::string escaped;
  for (const char character : text)
    if (std::string_view("<>&\"'").find(character) != std::string_view::npos)
      escaped += fmt::format("&#{};", static_cast<int>(character));
    else
      escaped += static_cast<unsigned char>(character) < ' ' ? ' ' : character; // XML has no control characters
  return escaped;
}

std::string file_name(std::string_view label) {
  constexpr std::size_t longest = 180; // of the 255 bytes that file systems allow
  std::string name;
  for (const char character : label) {
    const auto code = static_cast<unsigned char>(character);
    const bool special = code < ' ' || std::string_view("/\\%:*?\"<>|").find(character) != std::string_view::npos ||
                         (name.empty() && character == '.');
    name += special ? fmt::format("%{:02X}", code) : std::string(1, character);
  }
  if (name.size() <= longest)
    return name;
  std::size_t end = longest;
  while (end > 0 && (static_cast<unsigned char>(name[end]) & 0xC0U) == 0x80U) // inside a UTF-8 character
    --end;
  return fmt::format("{}~{:08x}", name.substr(0, end),
                     crc32_z(0, reinterpret_cast<const Bytef *>(label.data()), label.size()));
}

} // namespace alveole::encoding
