#pragma once

#include <variant>

#include <z3++.h>

#include "solidspec/spec/geometry/vector.hpp"
#include "solidspec/spec/support/function_ref.hpp"

// The symbolic number type. Evaluating a clause over Terms yields the Formula that Z3 is asked about.
// A constant stays a plain value until it meets a variable, so no global solver context is needed.

namespace solidspec::proofs {

class Formula {
 public:
  Formula(bool value) : value_(value) {}
  explicit Formula(const z3::expr& expression) : value_(expression) {}

  z3::expr in(z3::context& context) const;
  /// Null for a constant.
  const z3::expr* expression() const { return std::get_if<z3::expr>(&value_); }
  bool is(bool constant) const { return expression() == nullptr && std::get<bool>(value_) == constant; }

  /// Runs `evaluate` once for each way through its branches, and joins what it gives. Needs an `Evaluation`.
  static Formula on_every_path(FunctionRef<Formula()> evaluate);

  friend Formula operator&&(const Formula& a, const Formula& b);
  friend Formula operator||(const Formula& a, const Formula& b);
  friend Formula operator!(const Formula& a);

 private:
  std::variant<bool, z3::expr> value_;
};

/// For vdm::implies: a divisor in the conclusion need not be zero-free where the premise fails.
Formula implication(const Formula& premise, FunctionRef<Formula()> conclusion);

/// For vdm::decide: the answer on the path that is being followed.
bool branch(const Formula& condition);

/// A real number, or an integer where it is made from the length or an index of a list.
class Term {
 public:
  Term() = default;
  Term(int value) : value_(Rational(value)) {}
  explicit Term(const Rational& value) : value_(value) {}
  explicit Term(const z3::expr& expression) : value_(expression) {}

  /// A constant takes this sort.
  z3::expr as(const z3::sort& sort) const;
  z3::expr in(z3::context& context) const { return as(context.real_sort()); }
  /// Null for a constant.
  const z3::expr* expression() const { return std::get_if<z3::expr>(&value_); }

  friend Term operator+(const Term& a, const Term& b);
  friend Term operator-(const Term& a, const Term& b);
  friend Term operator*(const Term& a, const Term& b);
  /// The `Evaluation` records the divisor, which must then be proved not to be zero.
  friend Term operator/(const Term& a, const Term& b);
  Term operator-() const;
  Term& operator+=(const Term& other) { return *this = *this + other; }
  Term& operator-=(const Term& other) { return *this = *this - other; }
  Term& operator*=(const Term& other) { return *this = *this * other; }

  friend Formula operator==(const Term& a, const Term& b);
  friend Formula operator<(const Term& a, const Term& b);
  friend Formula operator!=(const Term& a, const Term& b) { return !(a == b); }
  friend Formula operator>(const Term& a, const Term& b) { return b < a; }
  friend Formula operator<=(const Term& a, const Term& b) { return !(b < a); }
  friend Formula operator>=(const Term& a, const Term& b) { return !(a < b); }

  friend std::string to_string(const Term& term) {
    return term.expression() != nullptr ? term.expression()->to_string() : to_string(std::get<Rational>(term.value_));
  }

 private:
  template <class Result, class Operation>
  static Result combined(const Term& a, const Term& b, Operation operation);

  bool is(int constant) const { return expression() == nullptr && std::get<Rational>(value_) == constant; }
  bool is_negation() const { return expression() != nullptr && expression()->decl().decl_kind() == Z3_OP_UMINUS; }

  std::variant<Rational, z3::expr> value_;
};

}  // namespace solidspec::proofs

template <>
struct Eigen::NumTraits<solidspec::proofs::Term> : solidspec::ExactNumberTraits<solidspec::proofs::Term> {};
