#pragma once

#include <alveole/core/bytes.h>
#include <alveole/output/table.h>

/// What the stored forms of results, scenes and pictures have in common.
namespace alveole::stored {

inline void put(ByteWriter &bytes, const Quantity &quantity) {
  bytes << quantity.name << quantity.unit << quantity.description;
}

inline void get(ByteReader &bytes, Quantity &quantity) {
  bytes >> quantity.name >> quantity.unit >> quantity.description;
}

template <class T, class Put> void put_each(ByteWriter &bytes, const T &items, const Put &put_one) {
  bytes << static_cast<std::uint64_t>(items.size());
  for (const auto &item : items)
    put_one(item);
}

template <class GetOne> void get_each(ByteReader &bytes, const GetOne &get_one) {
  for (auto count = bytes.read<std::uint64_t>(); count > 0; --count)
    get_one();
}

/// Reads the version that heads stored bytes, and refuses another than `expected`.
void require_version(ByteReader &bytes, std::uint32_t expected);

} // namespace alveole::stored
