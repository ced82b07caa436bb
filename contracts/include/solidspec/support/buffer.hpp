#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace solidspec {

void* allocate_bulk(std::size_t bytes);
void free_bulk(void* memory) noexcept;

/// Asks for huge pages and leaves trivial values unset: page faults and zeroing otherwise dominate large meshes.
template <class T>
struct BulkAllocator {
  using value_type = T;

  BulkAllocator() = default;
  template <class Other>
  BulkAllocator(const BulkAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_bulk(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) noexcept { free_bulk(memory); }
  void construct(T* place) { ::new (static_cast<void*>(place)) T; }

  bool operator==(const BulkAllocator&) const = default;
};

/// A vector for bulk data. Unlike std::vector, `Buffer<int>(n)` is not zeroed.
template <class T>
using Buffer = std::vector<T, BulkAllocator<T>>;

}  // namespace solidspec
