#include "spec/requirement/arithmetic.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/numbers/rational_gmp.hpp"
#include "solidspec/vdm/types.hpp"

namespace solidspec::requirement {
namespace {

using vdm::Enclosure;

/// The greatest denominator of an exponent, which lets it have two decimals.
constexpr unsigned long highest_root = 100;
/// An irrational root is enclosed to at least this many bits.
constexpr unsigned long root_bits = 128;

Value too_long() { return Value::undefined(fmt::format("a number is past the limit of {} bits", most_bits)); }

Enclosure product_of(const Enclosure& a, const Enclosure& b) {
  if (a.is_exact() && b.is_exact()) return Enclosure::exactly(a.low * b.low);
  const auto [low, high] = std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

Enclosure size_of(const Enclosure& a) {
  return {std::max({a.low, -a.high, Rational()}), std::max(abs(a.low), abs(a.high))};
}

Value ratio_of(const Enclosure& a, const Enclosure& b) {
  if (b.low.sign() * b.high.sign() <= 0)
    return Value::undefined(b.is_exact() ? "a divisor is zero" : "a divisor may be zero");
  return Value::of_number(product_of(a, {1 / b.high, 1 / b.low}));
}

Rational raised(const Rational& base, unsigned long exponent) {
  mpq_class value = base.big().value;
  for (mpz_ptr part : {value.get_num_mpz_t(), value.get_den_mpz_t()}) mpz_pow_ui(part, part, exponent);
  return Rational(Rational::Big{value});
}

/// The root of n/d is that of n·d^(degree − 1), over d.
Enclosure root_of(const Rational& number, unsigned long degree) {
  const mpq_class value = number.big().value;
  mpz_class whole;
  mpz_pow_ui(whole.get_mpz_t(), value.get_den_mpz_t(), degree - 1);
  whole = (whole * value.get_num()) << (root_bits * degree);
  const bool is_exact = mpz_root(whole.get_mpz_t(), whole.get_mpz_t(), degree) != 0;
  const Rational divisor = scaled_integer(value.get_den(), root_bits);
  return {scaled_integer(whole, 0) / divisor, scaled_integer(whole + (is_exact ? 0 : 1), 0) / divisor};
}

Value power_of(Enclosure base, const Enclosure& exponent) {
  if (!exponent.is_exact()) return Value::undefined("an exponent is not known exactly");
  const mpq_class ratio = abs(exponent.low).big().value;
  if (ratio.get_den() > highest_root)
    return Value::undefined(fmt::format("an exponent's denominator is past the limit of {}", highest_root));
  if (const unsigned long degree = ratio.get_den().get_ui(); degree > 1) {
    if (base.low.sign() < 0) return Value::undefined("a root is taken of a number that is or may be negative");
    if (bits_in(base) * degree > most_bits) return too_long();
    base = {root_of(base.low, degree).low, root_of(base.high, degree).high};
  }
  if (ratio.get_num() * bits_in(base) > most_bits) return too_long();
  const unsigned long times = ratio.get_num().get_ui();
  if (times % 2 == 0) base = size_of(base);
  const Enclosure power{raised(base.low, times), raised(base.high, times)};
  return exponent.low.sign() < 0 ? ratio_of({1, 1}, power) : Value::of_number(power);
}

Value of_integers(Op op, const Enclosure& a, const Enclosure& b) {
  if (!a.is_exact() || !b.is_exact() || floor_of(a.low) != a.low || floor_of(b.low) != b.low)
    return Value::undefined("div, mod and rem take only integers that are known exactly");
  try {
    const Rational quotient = vdm::whole_quotient(a.low, b.low);
    if (op == Op::quotient) return Value::exactly(quotient);
    return Value::exactly(a.low - b.low * (op == Op::remainder ? quotient : floor_of(a.low / b.low)));
  } catch (const vdm::Undefined& error) {
    return Value::undefined(error.what());
  }
}

Value of_any_length(Op op, const Enclosure& a, const Enclosure& b) {
  switch (op) {
    case Op::plus:
      return Value::of_number(a);
    case Op::minus:
      return Value::of_number(-a);
    case Op::absolute:
      return Value::of_number(size_of(a));
    case Op::floor:
      return Value::of_number({floor_of(a.low), floor_of(a.high)});
    case Op::add:
      return Value::of_number(a + b);
    case Op::subtract:
      return Value::of_number(a - b);
    case Op::multiply:
      return Value::of_number(product_of(a, b));
    case Op::divide:
      return ratio_of(a, b);
    case Op::power:
      return power_of(a, b);
    default:
      return of_integers(op, a, b);
  }
}

Value certain(bool is_true, bool is_false) {
  return is_true || is_false ? Value::of_truth(is_true) : Value::too_close();
}

}  // namespace

std::size_t bits_in(const Enclosure& number) {
  const auto bits = [](const Rational& bound) {
    const mpq_class value = bound.big().value;
    return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
  };
  return number.is_exact() ? bits(number.low) : std::max(bits(number.low), bits(number.high));
}

Rational floor_of(const Rational& number) {
  if (number.is_double()) return std::floor(number.nearest());
  const mpq_class value = number.big().value;
  mpz_class whole;
  mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return scaled_integer(whole, 0);
}

Value calculated(Op op, const Enclosure& a, const Enclosure& b) {
  const Value result = of_any_length(op, a, b);
  return bits_in(result.number) > most_bits ? too_long() : result;
}

Value compared(Op op, const Enclosure& a, const Enclosure& b) {
  if (op == Op::greater || op == Op::at_least) return compared(op == Op::greater ? Op::less : Op::at_most, b, a);
  if (op == Op::less) return certain(a.high < b.low, a.low >= b.high);
  if (op == Op::at_most) return certain(a.high <= b.low, a.low > b.high);
  const bool are_apart = a.high < b.low || b.high < a.low;
  const bool are_equal = !are_apart && a.is_exact() && b.is_exact();
  return op == Op::equal ? certain(are_equal, are_apart) : certain(are_apart, are_equal);
}

}  // namespace solidspec::requirement
