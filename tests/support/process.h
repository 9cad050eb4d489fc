#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace alveole::testing {

/// A child process in a session of its own, with its output in two files.
class Process {
public:
  Process(const std::vector<std::string> &command, const std::string &out_file, const std::string &err_file);
  Process(const Process &) = delete;
  Process &operator=(const Process &) = delete;
  ~Process();

  bool running();

  /// To the process itself, as a user or a scheduler would send it.
  void signal(int number) const;

  /// SIGKILL to the process and all that it started.
  void kill_all();

  /// The exit code, or 128 plus the signal. A process that hangs is killed, and this throws.
  int wait();

private:
  pid_t id_ = 0;
  int exit_code_ = -1;
};

/// The command that runs the built program on so many ranks.
std::vector<std::string> program_command(int ranks, const std::vector<std::string> &arguments);

} // namespace alveole::testing
