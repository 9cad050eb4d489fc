#include <support/locations.h>
#include <support/process.h>

#include <alveole/core/timings.h>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <stdexcept>
#include <thread>

namespace alveole::testing {
namespace {

// Taken before MPI starts: what it adds would make a child believe that it is part of this process's job.
const std::vector<std::string> clean_environment = [] {
  std::vector<std::string> entries{"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
                                   "OMPI_MCA_mpi_yield_when_idle=1", "OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader"};
  for (char **entry = environ; *entry != nullptr; ++entry)
    entries.emplace_back(*entry);
  return entries;
}();

std::vector<char *> pointers(const std::vector<std::string> &strings) {
  std::vector<char *> result;
  result.reserve(strings.size() + 1);
  for (const std::string &item : strings)
    result.push_back(const_cast<char *>(item.c_str()));
  result.push_back(nullptr);
  return result;
}

} // namespace

Process::Process(const std::vector<std::string> &command, const std::string &out_file, const std::string &err_file) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, out_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0644);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, err_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0644);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  const int failure = posix_spawnp(&id_, command[0].c_str(), &files, &attributes, pointers(command).data(),
                                   pointers(clean_environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0)
    throw std::runtime_error("cannot start " + command[0]);
}

Process::~Process() { kill_all(); }

bool Process::running() {
  int status = 0;
  if (exit_code_ < 0 && waitpid(id_, &status, WNOHANG) == id_)
    exit_code_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  return exit_code_ < 0;
}

void Process::signal(int number) const { kill(id_, number); }

void Process::kill_all() {
  if (!running())
    return;
  // mpirun puts each rank in a process group of its own, but they stay in its session.
  kill(id_, SIGSTOP);
  std::error_code ignored;
  for (const auto &entry : std::filesystem::directory_iterator("/proc", ignored))
    if (const pid_t id = std::atoi(entry.path().filename().c_str()); id > 0 && getsid(id) == id_)
      kill(id, SIGKILL);
  waitpid(id_, nullptr, 0);
  exit_code_ = 128 + SIGKILL;
}

int Process::wait() {
  constexpr double hang = 900; // s
  for (const Stopwatch waiting; running(); std::this_thread::sleep_for(std::chrono::milliseconds(5)))
    if (waiting.seconds() > hang) {
      kill_all();
      throw std::runtime_error("the process hangs");
    }
  return exit_code_;
}

std::vector<std::string> program_command(int ranks, const std::vector<std::string> &arguments) {
  std::vector<std::string> command;
  if (ranks > 1)
    command = {"mpirun", "--oversubscribe", "--bind-to", "none", "-np", std::to_string(ranks)};
  command.emplace_back(program_file);
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

} // namespace alveole::testing
