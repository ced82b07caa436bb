#include "solidspec/support/buffer.hpp"

#include <cstdlib>
#include <new>

#include <sys/mman.h>

namespace solidspec {

void* allocate_bulk(std::size_t bytes) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* memory = nullptr;
  if (bytes < huge_page) {
    memory = std::malloc(bytes == 0 ? 1 : bytes);
  } else {
    const std::size_t whole_pages = (bytes + huge_page - 1) / huge_page * huge_page;
    memory = std::aligned_alloc(huge_page, whole_pages);
    if (memory != nullptr) madvise(memory, whole_pages, MADV_HUGEPAGE);
  }
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void free_bulk(void* memory) noexcept { std::free(memory); }

}  // namespace solidspec
