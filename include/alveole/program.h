#pragma once

#include <alveole/core/communicator.h>

#include <ostream>
#include <string>
#include <vector>

namespace alveole {

struct Console {
  std::ostream &out;
  std::ostream &err;
  bool is_terminal = false;
};

/// The whole program, given its arguments without its own name. Returns the exit code, the same on all ranks.
int run_program(const std::vector<std::string> &arguments, const Communicator &communicator, const Console &console);

} // namespace alveole
