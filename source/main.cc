#include <alveole/core/mpi_session.h>
#include <alveole/program.h>

#include <unistd.h>

#include <cstdlib>
#include <iostream>

int main(int argc, char **argv) {
  // mpirun gives each rank a pseudo-terminal, even when its own output goes to a file.
  const bool is_terminal = isatty(STDOUT_FILENO) == 1 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr;
  const alveole::MpiSession session;
  return alveole::run_program({argv + 1, argv + argc}, alveole::Communicator::world(),
                              {std::cout, std::cerr, is_terminal});
}
