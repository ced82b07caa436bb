#pragma once

#include <cstddef>
#include <new>

#include <sys/mman.h>

namespace solidspec {

/// Stands before a z3::context, which follows a null pointer if it cannot get its first memory. Throws std::bad_alloc.
struct Headroom {
  Headroom() {
    constexpr std::size_t bytes = std::size_t{96} << 20U;
    void* const memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    munmap(memory, bytes);
  }
};

}  // namespace solidspec
