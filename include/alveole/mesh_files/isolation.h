#pragma once

#include <cstddef>
#include <functional>

namespace alveole {

/// Runs `work` in a copy of this process that may take `memory` more bytes, and waits for its end. A crash or an
/// exception there is silent, so `work` must leave its result in a file. It must not communicate.
void run_isolated(const std::function<void()> &work, std::size_t memory);

} // namespace alveole
