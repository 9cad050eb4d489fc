#include <alveole/core/errors.h>
#include <alveole/mesh_files/isolation.h>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>

namespace alveole {
namespace {

void confine(std::size_t memory) {
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT}) // MPI's handlers would report it
    std::signal(number, SIG_DFL);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  if (std::size_t pages = 0; std::ifstream("/proc/self/statm") >> pages) {
    const rlim_t bytes = pages * sysconf(_SC_PAGE_SIZE) + memory;
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_AS, &limit);
  }
}

} // namespace

void run_isolated(const std::function<void()> &work, std::size_t memory) {
  const pid_t child = fork();
  if (child < 0)
    throw Error(ExitCode::other, std::string("cannot start a process to read the mesh: ") + std::strerror(errno));
  if (child == 0) {
    try {
      confine(memory);
      work();
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
}

} // namespace alveole
