#pragma once

#include <alveole/solvers/crushing/plane.h>

#include <boost/iterator/counting_iterator.hpp>

namespace alveole::crushing {

/// The indices from `first` up to, but without, `last`.
struct Span {
  Index first = 0;
  Index last = 0;

  Index size() const { return last - first; }
  boost::counting_iterator<Index> begin() const { return {first}; }
  boost::counting_iterator<Index> end() const { return {last}; }

  /// The members of these sets, where `count` members are dealt out in sets of `set_size`.
  Span members(std::size_t set_size, std::size_t count) const {
    return {static_cast<Index>(std::min(first * set_size, count)),
            static_cast<Index>(std::min(last * set_size, count))};
  }
};

} // namespace alveole::crushing
