#include <alveole/core/memory.h>
#include <support/scratch.h>

#include <gtest/gtest.h>

#include <cmath>

namespace alveole {
namespace {

TEST(ControlGroups, LimitMemoryFromAnyLevelInEitherVersion) {
  const testing::Scratch scratch;
  scratch.write("groups/slurm/job/memory.max", "4000\n");
  scratch.write("groups/slurm/job/step/memory.max", "max\n");
  scratch.write("groups/memory/docker/memory.limit_in_bytes", "3000\n");
  const auto limit = [&](const std::string &list) {
    return control_group_memory(scratch.write("list", list), scratch / "groups");
  };
  EXPECT_EQ(limit("0::/slurm/job/step\n"), 4000);
  EXPECT_EQ(limit("5:cpu,cpuacct:/slurm/job\n4:memory:/docker/one\n"), 3000);
  EXPECT_EQ(limit("0::/\n"), HUGE_VAL);
}

} // namespace
} // namespace alveole
