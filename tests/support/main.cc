#include <alveole/core/mpi_session.h>

#include <gtest/gtest.h>

int main(int argc, char **argv) {
  testing::InitGoogleTest(&argc, argv);
  const alveole::MpiSession session;
  return RUN_ALL_TESTS();
}
