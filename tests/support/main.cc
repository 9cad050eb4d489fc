#include <alveole/core/mpi_session.h>
#include <alveole/program.h>

#include <gtest/gtest.h>

#include <iostream>

int main(int argc, char **argv) {
  const alveole::MpiSession session;
  // The program with the plugins that the tests register, for runs on several ranks.
  if (argc > 1 && std::string(argv[1]) == "--as-program")
    return alveole::run_program({argv + 2, argv + argc}, alveole::Communicator::world(), {std::cout, std::cerr});
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
