#pragma once

#include <functional>
#include <string>

namespace alveole {

struct SandboxResult {
  enum class End { done, forbidden, out_of_time, exited, crashed, unavailable };

  End end = End::crashed;
  std::string answer; ///< of the work, if it is done
};

/// Runs `prepare` and then `work` in a copy of this process. The kernel lets `work` read files and compute, for so
/// many `seconds` of processor time and in half of the machine's memory. It cannot start a program, write, rename or
/// delete a file, or reach the network.
SandboxResult run_in_sandbox(const std::function<void()> &prepare, const std::function<std::string()> &work,
                             double seconds);

} // namespace alveole
