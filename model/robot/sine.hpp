#pragma once

#include <array>
#include <cmath>
#include <cstdint>

namespace solidspec::robot {

struct SineAndCosine {
  double sine;
  double cosine;
};

/// Within 3e-16 of the truth. The C library's branches make it most of the cost of forward kinematics.
inline SineAndCosine sine_and_cosine(double angle) {
  if (!(std::abs(angle) < 1e5)) return {std::sin(angle), std::cos(angle)};
  // π/2 in two parts, the first so short that its multiples are exact.
  constexpr double quarter_high = 0x1.921fb544p0;
  constexpr double quarter_low = 0x1.0b4611a626331p-34;
  const auto quarters = static_cast<std::int64_t>(angle / quarter_high + std::copysign(0.5, angle));
  const double rest =
      angle - static_cast<double>(quarters) * quarter_high - static_cast<double>(quarters) * quarter_low;

  static constexpr auto taylor = [] {
    std::array<double, 18> terms{1, 1};
    for (std::size_t n = 2; n < terms.size(); ++n) terms[n] = -terms[n - 2] / static_cast<double>(n * (n - 1));
    return terms;
  }();
  double even = 0;
  double odd = 0;
  for (std::size_t n = taylor.size(); n > 0; n -= 2) {
    even = even * (rest * rest) + taylor[n - 2];
    odd = odd * (rest * rest) + taylor[n - 1];
  }
  const std::array turned{odd * rest, even, -odd * rest, -even};
  return {turned[static_cast<std::size_t>(quarters & 3)], turned[static_cast<std::size_t>((quarters + 1) & 3)]};
}

}  // namespace solidspec::robot
