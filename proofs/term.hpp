#pragma once

#include <variant>

#include <z3++.h>

#include "solidspec/spec/geometry/vector.hpp"

// The symbolic number type. Evaluating a clause over Terms yields the Formula that Z3 is asked about.
// A constant stays a plain value until it meets a variable, so no global solver context is needed.

namespace solidspec::proofs {

class Formula {
 public:
  Formula(bool value) : value_(value) {}
  explicit Formula(const z3::expr& expression) : value_(expression) {}

  z3::expr in(z3::context& context) const;

  friend Formula operator&&(const Formula& a, const Formula& b);
  friend Formula operator||(const Formula& a, const Formula& b);
  friend Formula operator!(const Formula& a);

 private:
  std::variant<bool, z3::expr> value_;
};

/// A real number.
class Term {
 public:
  Term() = default;
  Term(int value) : value_(Rational(value)) {}
  explicit Term(const Rational& value) : value_(value) {}
  explicit Term(const z3::expr& expression) : value_(expression) {}

  z3::expr in(z3::context& context) const;

  friend Term operator+(const Term& a, const Term& b);
  friend Term operator-(const Term& a, const Term& b);
  friend Term operator*(const Term& a, const Term& b);
  Term operator-() const { return Term(0) - *this; }
  Term& operator+=(const Term& other) { return *this = *this + other; }
  Term& operator-=(const Term& other) { return *this = *this - other; }
  Term& operator*=(const Term& other) { return *this = *this * other; }

  friend Formula operator==(const Term& a, const Term& b);
  friend Formula operator<(const Term& a, const Term& b);
  friend Formula operator!=(const Term& a, const Term& b) { return !(a == b); }
  friend Formula operator>(const Term& a, const Term& b) { return b < a; }
  friend Formula operator<=(const Term& a, const Term& b) { return !(b < a); }
  friend Formula operator>=(const Term& a, const Term& b) { return !(a < b); }

 private:
  template <class Result, class Operation>
  static Result combined(const Term& a, const Term& b, Operation operation);

  std::variant<Rational, z3::expr> value_;
};

}  // namespace solidspec::proofs

template <>
struct Eigen::NumTraits<solidspec::proofs::Term> : solidspec::ExactNumberTraits<solidspec::proofs::Term> {};
