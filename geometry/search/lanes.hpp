#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace solidspec::lanes {

// Values side by side, in the vector extension of GCC and Clang. A comparison gives -1 in each lane that holds.
using Floats = float __attribute__((vector_size(16)));
using Words = std::uint32_t __attribute__((vector_size(16)));
using Flags = std::int32_t __attribute__((vector_size(16)));
using Doubles = double __attribute__((vector_size(16)));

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

inline Doubles load(const double* from) {
  Doubles values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

inline Doubles abs(Doubles values) {
  using Bits = std::int64_t __attribute__((vector_size(16)));
  return __builtin_bit_cast(Doubles, __builtin_bit_cast(Bits, values) & INT64_MAX);
}

/// Bit i is lane i.
inline unsigned bits(Flags flags) {
#ifdef __SSE2__
  return static_cast<unsigned>(__builtin_ia32_movmskps(__builtin_bit_cast(Floats, flags)));
#else
  return static_cast<unsigned>((flags[0] & 1) | (flags[1] & 2) | (flags[2] & 4) | (flags[3] & 8));
#endif
}

/// Bit i says whether a[i] < b[i].
inline unsigned less(Doubles a, Doubles b) {
#ifdef __SSE2__
  return static_cast<unsigned>(__builtin_ia32_movmskpd(__builtin_bit_cast(Doubles, a < b)));
#else
  return static_cast<unsigned>(a[0] < b[0]) | (static_cast<unsigned>(a[1] < b[1]) << 1U);
#endif
}

/// The lanes that every processor has, for code that is generic in their number.
struct Four {
  static constexpr std::size_t width = 4;
  using Floats = lanes::Floats;
  using Words = lanes::Words;
  using Flags = lanes::Flags;

  static void load(Floats& to, const float* from) { to = lanes::load(from); }
  static void load(Words& to, const std::uint32_t* from) { to = lanes::load(from); }
  static unsigned bits(const Flags& flags) { return lanes::bits(flags); }
};

#ifdef __x86_64__
/// Those of AVX2. Code without it would pass them by another convention, so they cross calls only by reference.
struct Eight {
  static constexpr std::size_t width = 8;
  using Floats = float __attribute__((vector_size(32)));
  using Words = std::uint32_t __attribute__((vector_size(32)));
  using Flags = std::int32_t __attribute__((vector_size(32)));

  // A memcpy of this size would go through the stack in halves.
  [[gnu::target("avx2")]] static void load(Floats& to, const float* from) {
    using Unaligned [[gnu::aligned(4), gnu::may_alias]] = Floats;
    to = *reinterpret_cast<const Unaligned*>(from);
  }
  [[gnu::target("avx2")]] static void load(Words& to, const std::uint32_t* from) {
    using Unaligned [[gnu::aligned(4), gnu::may_alias]] = Words;
    to = *reinterpret_cast<const Unaligned*>(from);
  }
  [[gnu::target("avx2")]] static unsigned bits(const Flags& flags) {
    return static_cast<unsigned>(__builtin_ia32_movmskps256(__builtin_bit_cast(Floats, flags)));
  }

  template <class Work>
  [[gnu::target("avx2"), gnu::flatten]] static auto run(const Work& work) {
    return work(Eight{});
  }
};
#endif

enum class Width : std::uint8_t { four, widest };

/// Returns `work(Four{})`, or `work(Eight{})` if that is wanted and this processor can.
template <class Work>
auto run([[maybe_unused]] Width width, const Work& work) {
#ifdef __x86_64__
  if (width == Width::widest && __builtin_cpu_supports("avx2")) return Eight::run(work);
#endif
  return work(Four{});
}

}  // namespace solidspec::lanes
