#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace alveole {

/// Packs numbers, strings and vectors of them for a checkpoint or a message, in the machine's byte order.
class ByteWriter {
public:
  template <class T> ByteWriter &operator<<(const T &value) {
    static_assert(std::is_trivially_copyable_v<T> && !std::is_pointer_v<T> && !std::is_array_v<T>);
    bytes_.append(reinterpret_cast<const char *>(&value), sizeof(T));
    return *this;
  }

  ByteWriter &operator<<(const std::string &text) {
    *this << static_cast<std::uint64_t>(text.size());
    bytes_ += text;
    return *this;
  }

  template <class T> ByteWriter &operator<<(const std::vector<T> &values) {
    *this << static_cast<std::uint64_t>(values.size());
    for (const T &value : values)
      *this << value;
    return *this;
  }

  const std::string &bytes() const { return bytes_; }

private:
  std::string bytes_;
};

/// Unpacks what a ByteWriter packed, in the same order. The bytes must outlive it.
class ByteReader {
public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  template <class T> ByteReader &operator>>(T &value) {
    static_assert(std::is_trivially_copyable_v<T>);
    std::memcpy(static_cast<void *>(&value), take(sizeof(T)).data(), sizeof(T));
    return *this;
  }

  ByteReader &operator>>(std::string &text) {
    text = take(read<std::uint64_t>());
    return *this;
  }

  template <class T> ByteReader &operator>>(std::vector<T> &values) {
    values.clear();
    for (auto count = read<std::uint64_t>(); count > 0; --count)
      values.push_back(read<T>());
    return *this;
  }

  template <class T> T read() {
    T value{};
    *this >> value;
    return value;
  }

  bool at_end() const { return rest_.empty(); }

private:
  std::string_view take(std::size_t size) {
    if (size > rest_.size())
      throw std::runtime_error("stored data end too early");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
};

} // namespace alveole
