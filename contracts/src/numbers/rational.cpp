#include "solidspec/numbers/rational.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <stdexcept>
#include <vector>

#include <fmt/core.h>

#include "solidspec/numbers/fraction.hpp"
#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec {

/// A Rational as limbs, without copying those that are already there. `big_` points to a Fraction that has its limbs
/// behind it; a `Big` is only what callers give and get.
class GmpView {
 public:
  using Fraction = fractions::Fraction;

  explicit GmpView(const Rational& number)
      : value_(number.big_ ? *number.big_ : fractions::of_double(number.small_, limb_)) {}
  GmpView(const GmpView&) = delete;
  GmpView& operator=(const GmpView&) = delete;

  const Fraction& operator*() const { return value_; }
  const Fraction* operator->() const { return &value_; }

  static Rational owning(const Fraction& value) {
    Rational made;
    const std::size_t size = value.numerator.size() + value.denominator.size();
    if (const auto small = as_double(value)) {
      made.small_ = *small;
    } else if (size <= 5) {
      made.big_ = held<std::array<mp_limb_t, 5>>(value);
    } else if (size <= 15) {
      made.big_ = held<std::array<mp_limb_t, 15>>(value);
    } else if (size <= 47) {
      made.big_ = held<std::array<mp_limb_t, 47>>(value);
    } else {
      made.big_ = held<std::vector<mp_limb_t>>(value);
    }
    return made;
  }

 private:
  template <class Store>
  struct Held {
    explicit Held(const Fraction& given) : value(given) {  // NOLINT(*-member-init): only the limbs in use are set.
      const std::size_t above = given.numerator.size();
      if constexpr (requires { limbs.resize(0); }) limbs.resize(above + given.denominator.size());
      std::ranges::copy(given.denominator, std::ranges::copy(given.numerator, limbs.begin()).out);
      value.numerator = {limbs.data(), above};
      value.denominator = {limbs.data() + above, given.denominator.size()};
    }

    Fraction value;
    Store limbs;
  };

  template <class Store>
  static std::shared_ptr<const Fraction> held(const Fraction& value) {
    auto owner = std::make_shared<const Held<Store>>(value);
    const Fraction* const held_value = &owner->value;
    return {std::move(owner), held_value};
  }

  mp_limb_t limb_ = 0;
  Fraction value_;
};

namespace {

using fractions::Fraction;

long bit_length(const mpz_class& integer) { return static_cast<long>(mpz_sizeinbase(integer.get_mpz_t(), 2)); }

Rational sum_of(const Fraction& a, const Fraction& b) {
  if (fractions::Workspace space; const auto total = sum(a, b, space)) return GmpView::owning(*total);
  return Rational(Rational::Big{to_gmp(a) + to_gmp(b)});
}

mpq_class times_power_of_two(const mpq_class& value, long exponent) {
  const auto bits = static_cast<mp_bitcnt_t>(std::abs(exponent));
  return exponent >= 0 ? mpq_class(value << bits) : mpq_class(value >> bits);
}

bool is_integer_text(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

Rational::Rational(Big value)
    : Rational(GmpView::owning(fractions::of_integers(value.value.get_num(), value.value.get_den()))) {}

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

Rational::Big Rational::big() const { return {to_gmp(*GmpView(*this))}; }

int Rational::big_sign() const { return GmpView(*this)->sign; }

double Rational::big_nearest() const { return fractions::nearest(*GmpView(*this)); }

int Rational::big_compare(const Rational& a, const Rational& b) {
  return a.big_ == b.big_ ? 0 : compare(*GmpView(a), *GmpView(b));
}

Rational Rational::big_sum(const Rational& a, const Rational& b) {
  if (a.is_zero()) return b;
  if (b.is_zero()) return a;
  return sum_of(*GmpView(a), *GmpView(b));
}

Rational Rational::big_difference(const Rational& a, const Rational& b) {
  if (a.big_ == b.big_) return {};
  const GmpView subtrahend(b);
  Fraction negated = *subtrahend;
  negated.sign = -negated.sign;
  return a.is_zero() ? GmpView::owning(negated) : sum_of(*GmpView(a), negated);
}

Rational Rational::big_product(const Rational& a, const Rational& b) {
  const GmpView x(a);
  const GmpView y(b);
  if (fractions::Workspace space; const auto result = product(*x, *y, space)) return GmpView::owning(*result);
  return Rational(Big{to_gmp(*x) * to_gmp(*y)});
}

Rational operator/(const Rational& a, const Rational& b) {
  if (b.is_zero()) throw std::domain_error("division by zero");
  if (a.is_zero()) return {};
  if (!a.big_ && !b.big_ && Rational::is_product(a.small_ / b.small_, b.small_, a.small_)) {
    return Rational(a.small_ / b.small_);
  }
  const GmpView x(a);
  const GmpView y(b);
  fractions::Workspace space;
  const auto result = quotient(*x, *y, space);
  if (!result) return Rational(Rational::Big{to_gmp(*x) / to_gmp(*y)});
  // Quotients are what is kept and computed with again, so they are reduced. But two integers share factors only by
  // chance, and a power of two brings none.
  const bool is_halving = y->denominator.empty() && y->numerator.size() == 1 && y->numerator[0] == 1;
  if (is_halving || (x->denominator.empty() && y->denominator.empty())) return GmpView::owning(*result);
  return Rational(Rational::Big{to_gmp(*result)});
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
