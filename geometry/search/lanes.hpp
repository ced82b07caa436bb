#pragma once

#include <cstdint>
#include <cstring>

namespace solidspec::lanes {

// Four values side by side, in the vector extension of GCC and Clang. A comparison gives -1 in each lane that holds.
using Floats = float __attribute__((vector_size(16)));
using Words = std::uint32_t __attribute__((vector_size(16)));
using Flags = std::int32_t __attribute__((vector_size(16)));

inline Floats load(const float* from) {
  Floats values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

inline Words load(const std::uint32_t* from) {
  Words values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

/// Bit i is lane i.
inline unsigned bits(Flags flags) {
#ifdef __SSE2__
  return static_cast<unsigned>(__builtin_ia32_movmskps(__builtin_bit_cast(Floats, flags)));
#else
  return static_cast<unsigned>((flags[0] & 1) | (flags[1] & 2) | (flags[2] & 4) | (flags[3] & 8));
#endif
}

}  // namespace solidspec::lanes
