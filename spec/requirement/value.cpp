#include "spec/requirement/value.hpp"

#include <fmt/core.h>

#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::requirement {
namespace {

constexpr std::size_t longest_shown = 120;

mpq_class power_of_ten(long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  return exponent < 0 ? mpq_class(1, power) : mpq_class(power);
}

/// Of the first digit of a positive number.
long decimal_exponent(const mpq_class& size) {
  long exponent = static_cast<long>(mpz_sizeinbase(size.get_num_mpz_t(), 10)) -
                  static_cast<long>(mpz_sizeinbase(size.get_den_mpz_t(), 10)) + 2;
  while (power_of_ten(exponent) > size) --exponent;
  return exponent;
}

/// The middle is rounded to the digits that mean something, and the error is rounded up to cover that.
std::string with_error(const vdm::Enclosure& number) {
  const mpq_class middle = number.middle().big().value;
  const mpq_class error = number.high.big().value - middle;
  const mpq_class step = power_of_ten(decimal_exponent(error) - 1);
  const auto in_steps = [&](const mpq_class& size, const mpq_class& bias) {
    return Rational(Rational::Big{mpq_class(mpz_class(mpq_class(size / step + bias))) * step});
  };
  const Rational rounded = in_steps(abs(middle), mpq_class(1, 2)) * sgn(middle);
  return fmt::format("{} ± {}", in_decimal(rounded, 40), in_decimal(in_steps(error, mpq_class(3, 2)), 3));
}

void append_value(const Value& value, int digits, std::string& out) {
  using enum Value::Kind;
  if (value.parts) {
    out += value.kind == sequence ? "[" : value.kind == set ? "{" : "(";
    for (const Value& each : value.items()) {
      if (&each != value.items().data()) out += ", ";
      if (out.size() > longest_shown) {
        out += "...";
        break;
      }
      if (value.kind == record) out += each.label + ' ';
      append_value(each, digits, out);
    }
    out += value.kind == sequence ? "]" : value.kind == set ? "}" : ")";
  } else if (value.kind == number) {
    out += value.number.is_exact() ? in_decimal(value.number.low, digits) : with_error(value.number);
  } else if (value.kind == text) {
    out += fmt::format("\"{}{}\"", value.text.substr(0, longest_shown), value.text.size() > longest_shown ? "..." : "");
  } else {
    out += value.kind == boolean ? (value.truth ? "true" : "false") : value.kind == unknown ? "unknown" : "nil";
  }
}

}  // namespace

std::string in_decimal(const Rational& number, int digits) {
  constexpr long most_whole_digits = 20;
  constexpr long most_leading_zeros = 4;
  if (number.sign() == 0) return "0";
  const mpq_class size = abs(number).big().value;
  const long exponent = decimal_exponent(size);
  const bool is_plain = -most_leading_zeros <= exponent && exponent < most_whole_digits;
  const mpq_class scaled = size * power_of_ten(std::max<long>(digits, is_plain ? exponent + 2 : 0) - 1 - exponent);
  std::string text = mpz_class(scaled).get_str();
  const bool is_cut = scaled.get_den() != 1;
  if (is_plain && exponent < 0) text.insert(0, static_cast<std::size_t>(-exponent), '0');
  text.insert(is_plain && exponent > 0 ? static_cast<std::size_t>(exponent) + 1 : 1, ".");
  if (!is_cut) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return fmt::format("{}{}{}{}", number.sign() < 0 ? "-" : "", text, is_cut ? "..." : "",
                     is_plain ? "" : fmt::format("e{}", exponent));
}

std::string shown(const Value& value, int digits) {
  std::string text;
  append_value(value, digits, text);
  return text;
}

}  // namespace solidspec::requirement
