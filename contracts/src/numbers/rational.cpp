#include "solidspec/numbers/rational.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <stdexcept>

#include <fmt/core.h>

#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec {

/// A Rational as GMP sees it, without copying one that is already there.
class GmpView {
 public:
  /// Views that are alive at the same time need different slots.
  GmpView(const Rational& number, std::size_t slot) {
    thread_local std::array<mpq_class, 2> scratch;
    value_ = number.big_ ? &number.big_->value : &(scratch.at(slot) = number.small_);
  }

  const mpq_class& operator*() const { return *value_; }

 private:
  const mpq_class* value_;
};

namespace {

constexpr long mantissa_bits = std::numeric_limits<double>::digits;
constexpr long least_exponent = std::numeric_limits<double>::min_exponent - mantissa_bits;
constexpr long greatest_exponent = std::numeric_limits<double>::max_exponent;

long bit_length(const mpz_class& integer) { return static_cast<long>(mpz_sizeinbase(integer.get_mpz_t(), 2)); }
long trailing_zeros(const mpz_class& integer) { return static_cast<long>(mpz_scan1(integer.get_mpz_t(), 0)); }

bool fits_double(const mpq_class& value) {
  if (sgn(value) == 0) return true;
  const long shift = trailing_zeros(value.get_den());
  if (shift + 1 != bit_length(value.get_den())) return false;
  const long top = bit_length(value.get_num()) - shift;
  const long bottom = trailing_zeros(value.get_num()) - shift;
  return top - bottom <= mantissa_bits && bottom >= least_exponent && top <= greatest_exponent;
}

mpq_class times_power_of_two(const mpq_class& value, long exponent) {
  const auto bits = static_cast<mp_bitcnt_t>(std::abs(exponent));
  return exponent >= 0 ? mpq_class(value << bits) : mpq_class(value >> bits);
}

bool is_integer_text(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

Rational::Rational(Big value) {
  if (fits_double(value.value)) {
    small_ = value.value.get_d();
  } else {
    big_ = std::make_shared<const Big>(std::move(value));
  }
}

void Rational::refuse_infinity() { throw std::invalid_argument("infinity and NaN are no rational numbers"); }

Rational Rational::of_long_double(long double value) {
  static_assert(std::numeric_limits<long double>::digits >= 64, "a long double must hold every 64-bit integer");
  if (!std::isfinite(value)) refuse_infinity();
  if (std::abs(value) <= 0x1p53L && static_cast<double>(value) == value) return static_cast<double>(value);
  int exponent = 0;
  mpz_class digits = 0;
  for (long double rest = std::frexp(value, &exponent); rest != 0; exponent -= 32) {
    long double whole = 0;
    rest = std::modf(std::ldexp(rest, 32), &whole);
    digits = (digits << 32) + static_cast<long>(whole);
  }
  return scaled_integer(digits, exponent);
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const std::string_view magnitude = text.substr(text.starts_with('-') ? 1 : 0);
  const std::size_t slash = magnitude.find('/');
  if (!is_integer_text(magnitude.substr(0, slash))) return std::nullopt;
  if (slash != std::string_view::npos && !is_integer_text(magnitude.substr(slash + 1))) return std::nullopt;
  mpq_class value(std::string(text), 10);
  if (value.get_den() == 0) return std::nullopt;
  value.canonicalize();
  return Rational(Big{value});
}

Rational::Big Rational::big() const { return {*GmpView(*this, 0)}; }

int Rational::big_sign() const { return sgn(big_->value); }

double Rational::big_nearest() const {
  const mpq_class& value = big_->value;
  // The exponent of the last place, found in at most two tries.
  long last = std::max(bit_length(value.get_num()) - bit_length(value.get_den()) - mantissa_bits, least_exponent);
  if (last > greatest_exponent) return big_sign() * std::numeric_limits<double>::infinity();
  for (;; ++last) {
    const auto bits = static_cast<mp_bitcnt_t>(std::abs(last));
    const mpz_class numerator = abs(value.get_num()) << (last < 0 ? bits : 0);
    const mpz_class denominator = value.get_den() << (last < 0 ? 0 : bits);
    mpz_class whole;
    mpz_class rest;
    mpz_tdiv_qr(whole.get_mpz_t(), rest.get_mpz_t(), numerator.get_mpz_t(), denominator.get_mpz_t());
    if (bit_length(whole) > mantissa_bits) continue;
    const int beyond_half = cmp(2 * rest, denominator);
    if (beyond_half > 0 || (beyond_half == 0 && mpz_tstbit(whole.get_mpz_t(), 0) != 0)) ++whole;
    return big_sign() * std::ldexp(whole.get_d(), static_cast<int>(last)) + 0.0;
  }
}

int Rational::big_compare(const Rational& a, const Rational& b) {
  if (a.big_ == b.big_) return 0;
  if (a.sign() != b.sign()) return a.sign() - b.sign();
  return cmp(*GmpView(a, 0), *GmpView(b, 1));
}

Rational Rational::big_sum(const Rational& a, const Rational& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  return Rational(Big{*GmpView(a, 0) + *GmpView(b, 1)});
}

Rational Rational::big_difference(const Rational& a, const Rational& b) {
  return Rational(Big{*GmpView(a, 0) - *GmpView(b, 1)});
}

Rational Rational::big_product(const Rational& a, const Rational& b) {
  return Rational(Big{*GmpView(a, 0) * *GmpView(b, 1)});
}

Rational operator/(const Rational& a, const Rational& b) {
  if (b.is_zero()) throw std::domain_error("division by zero");
  if (a.is_zero()) return {};
  if (!a.big_ && !b.big_ && Rational::is_product(a.small_ / b.small_, b.small_, a.small_)) {
    return Rational(a.small_ / b.small_);
  }
  return Rational(Rational::Big{*GmpView(a, 0) / *GmpView(b, 1)});
}

Rational scaled_integer(const mpz_class& integer, long exponent) {
  return Rational(Rational::Big{times_power_of_two(integer, exponent)});
}

std::string to_string(const Rational& value) { return value.big().value.get_str(); }

std::string to_scientific(const Rational& value) {
  if (value.sign() == 0) return "0";
  mp_exp_t exponent = 0;
  const std::string digits = mpf_class(abs(value).big().value, 128).get_str(exponent, 10, 17);
  return fmt::format("{}{}{}{}e{:+}", value.sign() < 0 ? "-" : "", digits[0], digits.size() > 1 ? "." : "",
                     digits.substr(1), exponent - 1);
}

double approximate_root(const Rational& square) {
  const mpq_class value = square.big().value;
  const long half = (bit_length(value.get_num()) - bit_length(value.get_den())) / 2;
  const double near_one = Rational(Rational::Big{times_power_of_two(value, -2 * half)}).nearest();
  return std::scalbln(std::sqrt(near_one), half);
}

}  // namespace solidspec
