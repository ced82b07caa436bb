#include "geometry/digits.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <set>

namespace solidspec {
namespace {

/// More are finer than single precision, and fewer are what people type.
constexpr int most_rounded_digits = 7;
constexpr int fewest_rounded_digits = 4;
/// One long value shows the six digits of C's %g. Shorter ones, or those of floats, may be chance unless there are
/// many.
constexpr std::size_t values_beyond_chance = 8;

struct ShortestDecimal {
  int digits = 0;
  int exponent = 0;  ///< Of the first digit.
  /// It is a whole number, or a sum of halves, quarters and so on, which rounding seldom gives.
  bool is_binary = false;
};

template <class Float>
ShortestDecimal shortest_decimal(Float value) {
  std::array<char, 32> text{};
  const char* const end =
      std::to_chars(text.data(), text.data() + text.size(), std::abs(value), std::chars_format::scientific).ptr;
  ShortestDecimal found;
  std::uint64_t significand = 0;
  const char* at = text.data();
  for (; *at != 'e'; ++at) {
    if (*at == '.') continue;
    significand = 10 * significand + static_cast<std::uint64_t>(*at - '0');
    ++found.digits;
  }
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, found.exponent);
  int decimals = found.digits - 1 - found.exponent;
  for (; decimals > 0 && significand % 5 == 0; --decimals) significand /= 5;
  found.is_binary = decimals <= 0;
  return found;
}

}  // namespace

bool are_all_single(const Vertices& vertices) {
  const auto is_single = [](double x) {
    return std::abs(x) <= std::numeric_limits<float>::max() && static_cast<double>(static_cast<float>(x)) == x;
  };
  return std::ranges::all_of(vertices.rounded(), [&](const Vec3& p) { return std::ranges::all_of(p.at, is_single); });
}

DecimalRounding decimal_rounding(const Vertices& vertices) {
  if (!vertices.are_doubles()) return {};
  // A binary STL that was converted from text still shows the digits of the text.
  const bool is_single = are_all_single(vertices);
  struct OfOneLength {
    std::array<int, 3> exponents{INT_MIN, INT_MIN, INT_MIN};
    std::set<double> values;
  };
  std::array<OfOneLength, most_rounded_digits + 1> by_digits;
  std::size_t longest = 0;
  for (const Vec3& p : vertices.rounded()) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const ShortestDecimal x = is_single ? shortest_decimal(static_cast<float>(p[axis])) : shortest_decimal(p[axis]);
      if (x.digits > most_rounded_digits) return {};
      if (x.is_binary) continue;
      longest = std::max(longest, static_cast<std::size_t>(x.digits));
      OfOneLength& own = by_digits.at(static_cast<std::size_t>(x.digits));
      own.exponents[axis] = std::max(own.exponents[axis], x.exponent);
      if (own.values.size() < values_beyond_chance) own.values.insert(std::abs(p[axis]));
    }
  }
  const bool is_beyond_chance = by_digits[longest].values.size() == values_beyond_chance;
  if (longest < fewest_rounded_digits || (!is_beyond_chance && (is_single || longest < DecimalRounding::usual_digits)))
    return {};
  const int digits = static_cast<int>(longest);
  Vec3 half_steps{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // A rounded value may end in a zero or two.
    const int exponent = std::max({by_digits[longest].exponents[axis], by_digits[longest - 1].exponents[axis],
                                   by_digits[longest - 2].exponents[axis]});
    if (exponent != INT_MIN) half_steps[axis] = std::pow(10.0, exponent + 1 - digits) / 2;
  }
  // One or two values may be a fault in the last digit, which a step along all three axes at once would hide.
  const double error =
      is_beyond_chance ? std::hypot(half_steps[0], half_steps[1], half_steps[2]) : max_norm(half_steps);
  return {digits, error, is_beyond_chance};
}

double binary_rounding(const Vertices& vertices) {
  if (vertices.size() == 0 || vertices.bounds().magnitude() == 0) return 0;
  const int bits = are_all_single(vertices) ? std::numeric_limits<float>::digits : std::numeric_limits<double>::digits;
  return std::ldexp(std::sqrt(3.0), std::ilogb(vertices.bounds().magnitude()) - bits);
}

}  // namespace solidspec
