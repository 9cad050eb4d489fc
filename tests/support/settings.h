#pragma once

#include <string>
#include <vector>

namespace alveole::testing {

/// Assignments as --set takes them. The later ones win.
using Settings = std::vector<std::string>;

inline Settings operator+(Settings first, const Settings &second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

} // namespace alveole::testing
