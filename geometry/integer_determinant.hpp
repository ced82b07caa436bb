#pragma once

#include <array>
#include <cstdint>

#include "solidspec/numbers/rational.hpp"

namespace solidspec {

/// An exact sum of up to 2^60 determinants whose entries are below 2^62 in size, with no allocation.
class DeterminantSum {
 public:
  using Row = std::array<std::int64_t, 3>;

  void add(const Row& u, const Row& v, const Row& w) {
    add_product(w[0], Wide{u[1]} * v[2] - Wide{u[2]} * v[1]);
    add_product(w[1], Wide{u[2]} * v[0] - Wide{u[0]} * v[2]);
    add_product(w[2], Wide{u[0]} * v[1] - Wide{u[1]} * v[0]);
  }

  /// Adds (u[0] v[1] - u[1] v[0]) `height`. The height may be any 64-bit integer.
  void add_prism(const std::array<std::int64_t, 2>& u, const std::array<std::int64_t, 2>& v, std::int64_t height) {
    add_product(height, Wide{u[0]} * v[1] - Wide{u[1]} * v[0]);
  }

  int sign() const {
    const Wide middle = limbs_[1] + (limbs_[0] >> 64);
    const Wide top = limbs_[2] + (middle >> 64);
    if (top != 0) return top > 0 ? 1 : -1;
    return (low_half(middle) | low_half(limbs_[0])) != 0 ? 1 : 0;
  }

  /// The sum times 2^exponent.
  Rational value(long exponent) const;

 private:
  __extension__ using Wide = __int128;

  static std::uint64_t low_half(Wide x) { return static_cast<std::uint64_t>(x); }

  void add_product(std::int64_t factor, Wide minor) {
    const Wide low = Wide{factor} * low_half(minor);
    const Wide high = Wide{factor} * static_cast<std::int64_t>(minor >> 64);
    limbs_[0] += low_half(low);
    limbs_[1] += (low >> 64) + low_half(high);
    limbs_[2] += high >> 64;
  }

  std::array<Wide, 3> limbs_{};  ///< Worth 1, 2^64 and 2^128; carries wait until the sum is read.
};

}  // namespace solidspec
