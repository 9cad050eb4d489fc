#pragma once

#include <cstddef>
#include <cstdlib>
#include <vector>

namespace alveole {

/// Memory on a cache line's boundary, and in huge pages if it is large, for arrays that a kernel streams through.
void *allocate_aligned(std::size_t bytes);

template <class T> struct AlignedAllocator {
  using value_type = T;

  AlignedAllocator() = default;
  template <class Other> AlignedAllocator(const AlignedAllocator<Other> & /*other*/) {}

  T *allocate(std::size_t count) { return static_cast<T *>(allocate_aligned(count * sizeof(T))); }
  void deallocate(T *memory, std::size_t /*count*/) { std::free(memory); }
  bool operator==(const AlignedAllocator & /*other*/) const { return true; }
  bool operator!=(const AlignedAllocator & /*other*/) const { return false; }
};

template <class T> using Aligned = std::vector<T, AlignedAllocator<T>>;

} // namespace alveole
