#pragma once

#include <cmath>
#include <compare>
#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace solidspec {

namespace fractions {
struct Fraction;
}

/// What C++ would convert to an `int` in silence, whatever is lost.
template <class T>
concept BuiltinNumber = !std::is_class_v<T> && std::convertible_to<T, int>;

/// An exact rational number. It stays a plain double for as long as that is exact, and moves to GMP when not.
class Rational {
 public:
  struct Big;  // See rational_gmp.hpp.

  Rational() = default;
  Rational(int value) : small_(value) {}
  /// Exactly, so 0.1 gives the double nearest a tenth. Throws std::invalid_argument for infinity and NaN.
  template <BuiltinNumber Number>
  Rational(Number value) {
    if constexpr (std::same_as<Number, double> || std::same_as<Number, float>) {
      if (!std::isfinite(value)) refuse_infinity();
      small_ = value;
    } else {
      static_assert(std::same_as<Number, long double> || sizeof(Number) <= 8, "this number has more than 64 bits");
      *this = of_long_double(static_cast<long double>(value));
    }
  }
  explicit Rational(Big value);

  /// Reads "-7" or "22/7".
  static std::optional<Rational> parse(std::string_view text);

  Big big() const;
  int sign() const { return big_ ? big_sign() : static_cast<int>(small_ > 0) - static_cast<int>(small_ < 0); }

  /// Rounded to nearest, ties to even; infinite beyond the range of doubles.
  double nearest() const { return big_ ? big_nearest() : small_ + 0.0; }
  bool is_double() const { return !big_; }

  friend Rational operator+(const Rational& a, const Rational& b) {
    const double sum = a.small_ + b.small_;
    // Taking the larger term from the sum is exact, so any rounding shows in one of the two tests.
    if (!a.big_ && !b.big_ && sum - a.small_ == b.small_ && sum - b.small_ == a.small_) return Rational(sum);
    return big_sum(a, b);
  }

  friend Rational operator*(const Rational& a, const Rational& b) {
    if (a.is_zero() || b.is_zero()) return {};
    const double product = a.small_ * b.small_;
    if (!a.big_ && !b.big_ && is_product(a.small_, b.small_, product)) return Rational(product);
    return big_product(a, b);
  }

  friend Rational operator-(const Rational& a, const Rational& b) {
    return b.big_ ? big_difference(a, b) : a + Rational(-b.small_);
  }

  /// Throws std::domain_error on a zero divisor.
  friend Rational operator/(const Rational& a, const Rational& b);

  Rational operator-() const { return Rational() - *this; }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }

  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.big_ || b.big_) return big_compare(a, b) <=> 0;
    return static_cast<int>(a.small_ > b.small_) <=> static_cast<int>(a.small_ < b.small_);
  }
  friend bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }

 private:
  [[noreturn]] static void refuse_infinity();
  static Rational of_long_double(long double value);

  bool is_zero() const { return !big_ && small_ == 0; }

  /// Near the bottom of the range the rounding error itself underflows, and could pass for zero.
  static bool is_product(double a, double b, double product) {
    return std::abs(product) > 0x1p-900 && std::fma(a, b, -product) == 0;
  }

  int big_sign() const;
  double big_nearest() const;
  static int big_compare(const Rational& a, const Rational& b);
  static Rational big_sum(const Rational& a, const Rational& b);
  static Rational big_difference(const Rational& a, const Rational& b);
  static Rational big_product(const Rational& a, const Rational& b);

  friend class GmpView;

  double small_ = 0;
  std::shared_ptr<const fractions::Fraction> big_;  ///< Set exactly when the value is no double.
};

inline Rational abs(const Rational& value) { return value.sign() < 0 ? -value : value; }

/// "-7" or "22/7", in lowest terms.
std::string to_string(const Rational& value);

/// Scientific notation with 17 digits, for values that no double can hold.
std::string to_scientific(const Rational& value);

/// The square root as a double, also where `square` itself is beyond the range of doubles.
double approximate_root(const Rational& square);

}  // namespace solidspec
