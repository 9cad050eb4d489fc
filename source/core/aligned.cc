#include <alveole/core/aligned.h>

#include <sys/mman.h>

#include <new>

namespace alveole {

void *allocate_aligned(std::size_t bytes) {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  const std::size_t alignment = bytes < huge_page / 4 ? cache_line : huge_page;
  const std::size_t size = (bytes / alignment + 1) * alignment;
  void *memory = std::aligned_alloc(alignment, size);
  if (memory == nullptr)
    throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page)
    madvise(memory, size, MADV_HUGEPAGE); // a wish, which the system may turn down
#endif
  return memory;
}

} // namespace alveole
