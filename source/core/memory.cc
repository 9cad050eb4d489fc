#include <alveole/core/memory.h>

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace alveole {

namespace fs = std::filesystem;

double control_group_memory(const fs::path &list, const fs::path &groups) {
  double lowest = HUGE_VAL;
  std::ifstream lines(list);
  for (std::string id, controllers, group;
       std::getline(lines, id, ':') && std::getline(lines, controllers, ':') && std::getline(lines, group);) {
    if (!controllers.empty() && controllers != "memory") // the second version names none
      continue;
    for (fs::path folder = fs::path(group).relative_path();; folder = folder.parent_path()) {
      std::ifstream file(groups / controllers / folder /
                         (controllers.empty() ? "memory.max" : "memory.limit_in_bytes"));
      if (double limit = 0; file >> limit)
        lowest = std::min(lowest, limit);
      if (folder.empty())
        break;
    }
  }
  return lowest;
}

double machine_memory() {
  static const double bytes =
      std::min(static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE)),
               control_group_memory("/proc/self/cgroup", "/sys/fs/cgroup"));
  return bytes;
}

void reuse_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20); // the most that it takes
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

} // namespace alveole
