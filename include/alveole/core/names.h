#pragma once

#include <optional>
#include <string>
#include <vector>

namespace alveole {

template <class Items> std::vector<std::string> names_of(const Items &items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto &item : items)
    names.push_back(item.name);
  return names;
}

std::string without_quotes(std::string name);

/// The place of a user's label in `names`. The exact spelling wins; otherwise letter case is ignored where that leaves
/// no doubt. Double quotes do not count, and an empty name is never found.
std::optional<std::size_t> find_name(const std::string &written, const std::vector<std::string> &names);

} // namespace alveole
