#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace alveole {

struct SandboxLimits {
  double seconds = 0;           ///< of processor time
  std::size_t bytes = SIZE_MAX; ///< of further memory; never over half of the machine's
};

struct SandboxResult {
  enum class End { done, forbidden, out_of_time, exited, crashed, unavailable };

  End end = End::crashed;
  std::string answer; ///< of the work, if it is done
};

/// Runs `prepare` and then `work` in a copy of this process. The kernel lets `work` read files and compute. It cannot
/// start a program, write, rename or delete a file, or reach the network.
SandboxResult run_in_sandbox(const std::function<void()> &prepare, const std::function<std::string()> &work,
                             const SandboxLimits &limits);

} // namespace alveole
