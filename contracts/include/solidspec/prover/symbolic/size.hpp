#pragma once

#include <cstdint>

#include "solidspec/prover/symbolic/term.hpp"

namespace solidspec::proofs {

/// A list's length or index, or what is computed from them: a std::size_t when the clause runs. So it wraps round, and
/// its quotients are whole. Beside a Term it is the number that it stands for.
class Size : public Term {
 public:
  /// No list has this many elements.
  static constexpr std::uint64_t length_limit = std::uint64_t{1} << 48U;

  Size() = default;
  /// Throws Unmodelled for a floating-point number, beside which a std::size_t would round.
  template <BuiltinNumber Number>
  Size(Number value)
      : Term(as_size(value)),
        greatest_(as_size(value)),
        unwrapped_(number()),
        magnitude_(static_cast<double>(greatest_)) {}
  /// An integer from 0 to `greatest`.
  Size(const z3::expr& expression, std::uint64_t greatest)
      : Term(expression), greatest_(greatest), unwrapped_(expression), magnitude_(static_cast<double>(greatest)) {}

  /// For a constant, its value.
  std::uint64_t greatest() const { return greatest_; }

  /// The same number wherever this is an index within a list. Solvers do far better without the wrapping.
  const Term& as_index() const { return magnitude_ < 0x1p62 ? unwrapped_ : number(); }

  friend Size operator+(const Size& a, const Size& b);
  friend Size operator-(const Size& a, const Size& b);
  friend Size operator*(const Size& a, const Size& b);
  friend Size operator/(const Size& a, const Size& b);
  friend Size operator%(const Size& a, const Size& b);
  Size operator-() const { return 0 - *this; }
  Size& operator+=(const Size& other) { return *this = *this + other; }
  Size& operator-=(const Size& other) { return *this = *this - other; }
  Size& operator*=(const Size& other) { return *this = *this * other; }
  Size& operator/=(const Size& other) { return *this = *this / other; }

  // With these, -1 becomes a size before it is compared.
  friend Formula operator==(const Size& a, const Size& b) { return a.number() == b.number(); }
  friend Formula operator!=(const Size& a, const Size& b) { return a.number() != b.number(); }
  friend Formula operator<(const Size& a, const Size& b) { return a.number() < b.number(); }
  friend Formula operator>(const Size& a, const Size& b) { return a.number() > b.number(); }
  friend Formula operator<=(const Size& a, const Size& b) { return a.number() <= b.number(); }
  friend Formula operator>=(const Size& a, const Size& b) { return a.number() >= b.number(); }

 private:
  const Term& number() const { return *this; }

  template <class Number>
  static std::uint64_t as_size(Number value) {
    if constexpr (std::floating_point<Number>) {
      throw Unmodelled(
          "a length or an index meets a floating-point number, which rounds; assign it to a variable of the number "
          "type first");
    } else {
      return static_cast<std::uint64_t>(value);
    }
  }

  Size unwrapping_to(Term unwrapped, double magnitude) &&;

  std::uint64_t greatest_ = 0;
  Term unwrapped_;        ///< Equal to this modulo 2⁶⁴.
  double magnitude_ = 0;  ///< A bound on its absolute value.
};

}  // namespace solidspec::proofs
