#include <alveole/output/encoding.h>

#include <fmt/core.h>
#include <libdeflate.h>

#include <cstdint>
#include <memory>
#include <new>

namespace alveole::encoding {

std::string deflate(std::string_view bytes, int level) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor *)> compressor(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor)
    throw std::bad_alloc();
  std::string packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
  return packed.substr(
      0, libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), packed.data(), packed.size()));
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
  return fmt::format("{}~{:08x}", name.substr(0, end), libdeflate_crc32(0, label.data(), label.size()));
}

} // namespace alveole::encoding
