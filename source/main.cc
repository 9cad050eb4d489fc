#include <alveole/core/memory.h>
#include <alveole/core/mpi_session.h>
#include <alveole/program.h>

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <iostream>

namespace {

bool writes_to_terminal() {
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr)
    return isatty(STDOUT_FILENO) == 1;
  // mpirun gives each rank a pseudo-terminal, so what counts is where its own output goes.
  std::error_code unknown;
  const std::string target = std::filesystem::read_symlink("/proc/" + std::to_string(getppid()) + "/fd/1", unknown);
  return target.rfind("/dev/pts/", 0) == 0 || target.rfind("/dev/tty", 0) == 0;
}

} // namespace

int main(int argc, char **argv) {
  alveole::reuse_freed_memory();
  const alveole::MpiSession session;
  return alveole::run_program({argv + 1, argv + argc}, alveole::Communicator::world(),
                              {std::cout, std::cerr, writes_to_terminal()});
}
