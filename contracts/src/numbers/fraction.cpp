#include "solidspec/numbers/fraction.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

namespace solidspec::fractions {
namespace {

static_assert(GMP_NUMB_BITS == 64);
__extension__ using Wide = unsigned __int128;

constexpr long mantissa_bits = std::numeric_limits<double>::digits;
constexpr long least_exponent = std::numeric_limits<double>::min_exponent - mantissa_bits;
constexpr long greatest_exponent = std::numeric_limits<double>::max_exponent;

mp_size_t length(Limbs x) { return static_cast<mp_size_t>(x.size()); }
/// The empty denominator is 1.
long bit_length(Limbs x) { return x.empty() ? 1 : 64 * length(x) - std::countl_zero(x.back()); }
bool is_one(Limbs x) { return x.empty() || (x.size() == 1 && x[0] == 1); }
bool are_equal(Limbs a, Limbs b) {
  return a.size() == b.size() && (a.empty() || mpn_cmp(a.data(), b.data(), length(a)) == 0);
}

Limbs trimmed(const mp_limb_t* limbs, std::size_t size) {
  while (size > 0 && limbs[size - 1] == 0) --size;
  return {limbs, size};
}

/// An empty factor is 1.
Limbs times(Limbs a, Limbs b, Workspace& space) {
  if (a.size() < b.size()) std::swap(a, b);
  if (b.empty()) return a;
  mp_limb_t* const out = space.take(a.size() + b.size());
  if (b.size() > 1) {
    mpn_mul(out, a.data(), length(a), b.data(), length(b));
    return trimmed(out, a.size() + b.size());
  }
  Wide carried = 0;
  for (std::size_t i = 0; i < a.size(); ++i, carried >>= 64U)
    out[i] = static_cast<mp_limb_t>(carried += Wide{a[i]} * b[0]);
  out[a.size()] = static_cast<mp_limb_t>(carried);
  return trimmed(out, a.size() + 1);
}

Limbs shifted(Limbs x, std::size_t bits, Workspace& space) {
  if (bits == 0) return x;
  const std::size_t whole = bits / 64;
  mp_limb_t* const out = space.take(whole + x.size() + 1);
  for (std::size_t i = 0; i < whole; ++i) out[i] = 0;
  Wide carried = 0;
  for (std::size_t i = 0; i < x.size(); ++i, carried >>= 64U)
    out[whole + i] = static_cast<mp_limb_t>(carried |= Wide{x[i]} << (bits % 64));
  out[whole + x.size()] = static_cast<mp_limb_t>(carried);
  return trimmed(out, whole + x.size() + 1);
}

/// 2^exponent, which must be a normal double.
double power_of_two(long exponent) { return std::bit_cast<double>(static_cast<std::uint64_t>(exponent + 1023) << 52U); }

/// The first 64 bits, from the highest that is set.
mp_limb_t leading_bits(Limbs x) {
  const Wide top = Wide{x.back()} << 64U | (x.size() > 1 ? x[x.size() - 2] : 0);
  return static_cast<mp_limb_t>(top << std::countl_zero(x.back()) >> 64U);
}

/// The magnitude is within 3 of `digits`, times 2^exponent. `digits` is from 2^61 to 2^63.
struct Leading {
  std::int64_t digits;
  long exponent;
};

Leading leading(const Fraction& x) {
  const mp_limb_t top = leading_bits(x.numerator);
  const long exponent = x.exponent + bit_length(x.numerator) - bit_length(x.denominator) - 62;
  if (x.denominator.empty()) return {static_cast<std::int64_t>(top >> 1U), exponent};
  return {static_cast<std::int64_t>((Wide{top} << 62U) / leading_bits(x.denominator)), exponent};
}

mpz_class integer(Limbs x) {
  mpz_t view;
  return x.empty() ? mpz_class(1) : mpz_class(mpz_roinit_n(view, x.data(), length(x)));
}

/// The magnitude times 2^-unit, as a numerator and a denominator.
std::array<mpz_class, 2> in_units(const Fraction& x, long unit) {
  std::array parts{integer(x.numerator), integer(x.denominator)};
  parts[x.exponent > unit ? 0 : 1] <<= static_cast<mp_bitcnt_t>(std::abs(x.exponent - unit));
  return parts;
}

double nearest_by_division(const Fraction& x) {
  // The exponent of the last place, found in at most two tries.
  long last =
      std::max(x.exponent + bit_length(x.numerator) - bit_length(x.denominator) - mantissa_bits, least_exponent);
  if (last > greatest_exponent) return x.sign * std::numeric_limits<double>::infinity();
  for (;; ++last) {
    const auto [numerator, denominator] = in_units(x, last);
    mpz_class whole;
    mpz_class rest;
    mpz_tdiv_qr(whole.get_mpz_t(), rest.get_mpz_t(), numerator.get_mpz_t(), denominator.get_mpz_t());
    if (static_cast<long>(mpz_sizeinbase(whole.get_mpz_t(), 2)) > mantissa_bits) continue;
    const int beyond_half = cmp(2 * rest, denominator);
    if (beyond_half > 0 || (beyond_half == 0 && mpz_tstbit(whole.get_mpz_t(), 0) != 0)) ++whole;
    return x.sign * std::ldexp(whole.get_d(), static_cast<int>(last)) + 0.0;
  }
}

/// numerator / denominator, if that is a whole number that a double's mantissa holds; otherwise 0.
mp_limb_t short_quotient(const Fraction& x) {
  const long spare = bit_length(x.numerator) - bit_length(x.denominator);
  if (spare < 0 || spare > mantissa_bits) return 0;
  mp_limb_t candidate = x.numerator[0];
  if (!x.denominator.empty()) {
    if (x.is_reduced) return 0;
    // An exact quotient shows in the lowest limbs. Each step of Newton's doubles the right bits of the inverse.
    mp_limb_t inverse = (3 * x.denominator[0]) ^ 2U;
    for (int step = 0; step < 4; ++step) inverse *= 2 - x.denominator[0] * inverse;
    candidate *= inverse;
  }
  if (candidate >> mantissa_bits != 0) return 0;
  Workspace space;
  return x.denominator.empty() || are_equal(times(x.denominator, {&candidate, 1}, space), x.numerator) ? candidate : 0;
}

}  // namespace

Fraction of_double(double number, mp_limb_t& limb) {
  if (number == 0) return {};
  const auto bits = std::bit_cast<std::uint64_t>(number);
  const auto biased = static_cast<long>((bits >> 52U) & 0x7FFU);
  const std::uint64_t mantissa = (bits & ((1ULL << 52U) - 1)) | (biased == 0 ? 0 : 1ULL << 52U);
  const int zeros = std::countr_zero(mantissa);
  limb = mantissa >> zeros;
  return {number < 0 ? -1 : 1, true, std::max(biased, 1L) - 1 + least_exponent + zeros, {&limb, 1}};
}

Fraction of_integers(mpz_class& numerator, mpz_class& denominator) {
  if (numerator == 0) return {};
  const auto take_twos = [](mpz_class& x) {
    const mp_bitcnt_t zeros = mpz_scan1(x.get_mpz_t(), 0);
    mpz_tdiv_q_2exp(x.get_mpz_t(), x.get_mpz_t(), zeros);
    return static_cast<long>(zeros);
  };
  const auto limbs = [](const mpz_class& x) { return Limbs(mpz_limbs_read(x.get_mpz_t()), mpz_size(x.get_mpz_t())); };
  const long exponent = take_twos(numerator) - take_twos(denominator);
  return {sgn(numerator), true, exponent, limbs(numerator), denominator == 1 ? Limbs() : limbs(denominator)};
}

mpq_class to_gmp(const Fraction& x) {
  mpq_class value;
  if (x.sign == 0) return value;
  mpz_t view;
  mpz_set(value.get_num_mpz_t(), mpz_roinit_n(view, x.numerator.data(), x.sign * length(x.numerator)));
  if (!x.denominator.empty()) {
    mpz_set(value.get_den_mpz_t(), mpz_roinit_n(view, x.denominator.data(), length(x.denominator)));
    if (!x.is_reduced) value.canonicalize();
  }
  (x.exponent > 0 ? value.get_num() : value.get_den()) <<= static_cast<mp_bitcnt_t>(std::abs(x.exponent));
  return value;
}

std::optional<double> as_double(const Fraction& x) {
  if (x.sign == 0) return 0;
  const mp_limb_t digits = short_quotient(x);
  if (digits == 0 || x.exponent < least_exponent || x.exponent + bit_length({&digits, 1}) > greatest_exponent)
    return std::nullopt;
  const auto whole = static_cast<double>(x.sign * static_cast<std::int64_t>(digits));
  return x.exponent > -1000 ? whole * power_of_two(x.exponent) : std::ldexp(whole, static_cast<int>(x.exponent));
}

double nearest(const Fraction& x) {
  const auto [digits, exponent] = leading(x);
  if (std::abs(exponent) > 900) return nearest_by_division(x);
  // The numerator is odd, so if bits were cut off, one was set. The last digit stands for them.
  if (x.denominator.empty())
    return x.sign * static_cast<double>(digits | (bit_length(x.numerator) > 63 ? 1 : 0)) * power_of_two(exponent);
  const auto below = static_cast<double>(digits - 3);
  if (below != static_cast<double>(static_cast<std::uint64_t>(digits) + 3)) return nearest_by_division(x);
  return x.sign * below * power_of_two(exponent);
}

std::optional<Fraction> sum(const Fraction& a, const Fraction& b, Workspace& space) {
  const bool is_common = are_equal(a.denominator, b.denominator);
  const long exponent = std::min(a.exponent, b.exponent);
  const auto widened = [&](const Fraction& x, const Fraction& other) {
    const Limbs factor = is_common ? Limbs() : other.denominator;
    const auto bits = static_cast<std::size_t>(x.exponent - exponent);
    if (std::max(x.numerator.size() + bits / 64, x.denominator.size()) + factor.size() > Workspace::longest)
      return Limbs();
    return shifted(times(x.numerator, factor, space), bits, space);
  };
  Limbs first = widened(a, b);
  Limbs second = widened(b, a);
  if (first.empty() || second.empty()) return std::nullopt;
  int order = static_cast<int>(length(first) - length(second));
  if (order == 0) order = mpn_cmp(first.data(), second.data(), length(first));
  if (order == 0 && a.sign != b.sign) return Fraction();
  if (order < 0) std::swap(first, second);
  mp_limb_t* out = space.take(first.size() + 1);
  out[first.size()] = a.sign == b.sign ? mpn_add(out, first.data(), length(first), second.data(), length(second))
                                       : mpn_sub(out, first.data(), length(first), second.data(), length(second));
  std::size_t size = first.size() + 1;
  long zeros = 0;
  for (; *out == 0; zeros += 64, --size) ++out;
  if (const int bits = std::countr_zero(*out); bits > 0) {
    mpn_rshift(out, out, static_cast<mp_size_t>(size), static_cast<unsigned>(bits));
    zeros += bits;
  }
  const bool is_reduced = (a.denominator.empty() && b.is_reduced) || (b.denominator.empty() && a.is_reduced);
  return Fraction{order < 0 ? b.sign : a.sign, is_reduced, exponent + zeros, trimmed(out, size),
                  is_common ? a.denominator : times(a.denominator, b.denominator, space)};
}

std::optional<Fraction> product(const Fraction& a, const Fraction& b, Workspace& space) {
  if (std::max(a.numerator.size() + b.numerator.size(), a.denominator.size() + b.denominator.size()) >
      Workspace::longest)
    return std::nullopt;
  const Limbs denominator = times(a.denominator, b.denominator, space);
  return Fraction{a.sign * b.sign, denominator.empty(), a.exponent + b.exponent, times(a.numerator, b.numerator, space),
                  denominator};
}

std::optional<Fraction> quotient(const Fraction& a, const Fraction& b, Workspace& space) {
  static constexpr mp_limb_t one = 1;
  const bool is_common = are_equal(a.denominator, b.denominator);
  const Fraction inverse{b.sign, false, -b.exponent,
                         is_common || b.denominator.empty() ? Limbs(&one, 1) : b.denominator,
                         is_one(b.numerator) ? Limbs() : b.numerator};
  return product(is_common ? Fraction{a.sign, true, a.exponent, a.numerator} : a, inverse, space);
}

int compare(const Fraction& a, Fraction b) {
  if (a.sign != b.sign || a.sign == 0) return a.sign - b.sign;
  if (a.exponent == b.exponent && are_equal(a.numerator, b.numerator) && are_equal(a.denominator, b.denominator))
    return 0;
  const Leading first = leading(a);
  const Leading second = leading(b);
  const double ratio = static_cast<double>(first.digits) / static_cast<double>(second.digits) *
                       power_of_two(std::clamp(first.exponent - second.exponent, -8L, 8L));
  if (std::abs(ratio - 1) > 0x1p-48) return ratio > 1 ? a.sign : -a.sign;
  b.sign = -b.sign;
  if (Workspace space; const auto difference = sum(a, b, space)) return difference->sign;
  const auto x = in_units(a, b.exponent);
  const auto y = in_units(b, b.exponent);
  return a.sign * sgn(x[0] * y[1] - y[0] * x[1]);
}

}  // namespace solidspec::fractions
