#pragma once

#include <algorithm>

namespace alveole {

template <class List> void sort_unique(List &list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

} // namespace alveole
