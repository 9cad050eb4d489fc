#include <alveole/core/memory.h>

#include <unistd.h>

namespace alveole {

double machine_memory() {
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
}

} // namespace alveole
