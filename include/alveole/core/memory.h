#pragma once

#include <filesystem>

namespace alveole {

/// The bytes of this machine, or fewer if a container or a batch system has set a limit.
double machine_memory();

/// The lowest limit of the control groups in `list`, which is like /proc/self/cgroup, and of the groups above them.
/// Infinite if there is none.
double control_group_memory(const std::filesystem::path &list, const std::filesystem::path &groups);

/// Has the allocator keep freed blocks of middling size for the next use: fresh pages cost more than most work on them.
void reuse_freed_memory();

} // namespace alveole
