#pragma once

#include <exception>
#include <new>
#include <string>

namespace alveole {

/// What a user is told about an exception.
inline std::string message_of(const std::exception &error) {
  return dynamic_cast<const std::bad_alloc *>(&error) != nullptr
             ? "out of memory\n  Use a coarser mesh, or more machines."
             : error.what();
}

} // namespace alveole
