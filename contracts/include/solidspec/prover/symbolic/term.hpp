#pragma once

#include <optional>
#include <stdexcept>
#include <utility>
#include <variant>

#include <z3++.h>

#include "solidspec/numbers/vector.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/logic.hpp"

// The symbolic number type. Evaluating a clause over Terms yields the Formula that Z3 is asked about.
// A constant stays a plain value until it meets a variable, so no global solver context is needed.

namespace solidspec::proofs {

using solidspec::Unmodelled;

class Formula {
 public:
  class Operand;

  Formula(bool value) : value_(value) {}
  explicit Formula(const z3::expr& expression) : value_(expression) {}

  z3::expr in(z3::context& context) const;
  /// Null for a constant.
  const z3::expr* expression() const { return std::get_if<z3::expr>(&value_); }
  bool is(bool constant) const { return expression() == nullptr && std::get<bool>(value_) == constant; }

  /// Runs `evaluate` once for each way through its branches, and joins what it gives. Needs an `Evaluation`.
  static Formula on_every_path(FunctionRef<Formula()> evaluate);
  /// The same formula, where a run of the clause has a plain bool, with which && and || short-circuit.
  static Formula as_bool(const Formula& formula) { return {formula, Origin::now()}; }
  /// The same formula, where a run has a vdm::Truth, with which both sides are evaluated.
  Formula as_truth() const { return *this; }

  friend Formula operator&&(const Operand& a, const Operand& b);
  friend Formula operator||(const Operand& a, const Operand& b);
  friend Formula operator!(const Formula& a);

 private:
  /// For a plain bool, how many requirements had been recorded when it was computed. A copy does not know.
  struct Origin {
    std::optional<std::size_t> requirements;

    static Origin now();
    Origin() = default;
    explicit Origin(std::size_t count) : requirements(count) {}
    Origin(const Origin& /*other*/) {}
    Origin& operator=(const Origin& other) {
      if (this != &other) requirements.reset();
      return *this;
    }
  };

  Formula(const Formula& formula, const Origin& origin) : value_(formula.value_) {
    origin_.requirements = origin.requirements;
  }

  std::variant<bool, z3::expr> value_;
  Origin origin_;
};

/// One side of && or ||. It tells whether a run would skip the other side.
class Formula::Operand {
 public:
  Operand(bool constant) : formula_(constant), is_bool_(true) {}
  Operand(const Formula& named) : formula_(named), is_bool_(named.origin_.requirements.has_value()) {}
  /// Whatever was required since a temporary was computed comes from the other side.
  Operand(Formula&& temporary) : Operand(std::as_const(temporary)) { since_ = temporary.origin_.requirements; }

 private:
  friend Formula operator&&(const Operand& a, const Operand& b);
  friend Formula operator||(const Operand& a, const Operand& b);

  /// `is_evaluated` is when a run goes on to the second operand.
  Formula joined(const Operand& second, const Formula& both, FunctionRef<Formula()> is_evaluated) const;

  Formula formula_;
  bool is_bool_;
  std::optional<std::size_t> since_;
};

/// A formula where a run has a vdm::Truth.
struct TruthFormula : Formula {
  TruthFormula(bool value) : Formula(value) {}
  TruthFormula(const Formula& formula) : Formula(formula) {}
};

/// For vdm::and_then.
Formula guarded_conjunction(const Formula& first, FunctionRef<Formula()> second);

/// For vdm::implies: a divisor in the conclusion need not be zero-free where the premise fails.
Formula implication(const Formula& premise, FunctionRef<Formula()> conclusion);

/// For vdm::decide: the answer on the path that is being followed.
bool branch(const Formula& condition);

/// A real number, as a Rational is when the clause runs.
class Term {
 public:
  Term() = default;
  Term(int value) : value_(Rational(value)) {}
  template <BuiltinNumber Number>
  Term(Number value) : value_(Rational(value)) {}
  Term(const Rational& value) : value_(value) {}
  explicit Term(const z3::expr& expression) : value_(expression) {}

  /// A constant takes this sort, and an integer may become a real.
  z3::expr as(const z3::sort& sort) const;
  z3::expr in(z3::context& context) const { return expression() != nullptr ? *expression() : as(context.real_sort()); }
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
  Term& operator/=(const Term& other) { return *this = *this / other; }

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

  bool is_integer() const;
  bool is(int constant) const { return expression() == nullptr && std::get<Rational>(value_) == constant; }
  bool is_negation() const { return expression() != nullptr && expression()->decl().decl_kind() == Z3_OP_UMINUS; }

  std::variant<Rational, z3::expr> value_;
};

// So that they are found for vectors of Terms too.
using solidspec::operator+;
using solidspec::operator-;
using solidspec::operator*;
using solidspec::operator/;

}  // namespace solidspec::proofs

template <>
struct solidspec::vdm::LogicOf<solidspec::proofs::Formula> : std::type_identity<solidspec::proofs::TruthFormula> {};

template <>
struct Eigen::NumTraits<solidspec::proofs::Term> : solidspec::ExactNumberTraits<solidspec::proofs::Term> {};

// Compiled once, in the library.
template <>
template <>
solidspec::proofs::Term Eigen::MatrixBase<solidspec::Vector<solidspec::proofs::Term>>::dot(
    const MatrixBase& other) const;
template <>
template <>
solidspec::Vector<solidspec::proofs::Term> Eigen::MatrixBase<solidspec::Vector<solidspec::proofs::Term>>::cross(
    const MatrixBase& other) const;

namespace solidspec {

template <>
Vector<proofs::Term> operator+(const Vector<proofs::Term>& a, const Vector<proofs::Term>& b);
template <>
Vector<proofs::Term> operator-(const Vector<proofs::Term>& a, const Vector<proofs::Term>& b);
template <>
Vector<proofs::Term> operator-(const Vector<proofs::Term>& a);
template <>
Vector<proofs::Term> operator*(const Vector<proofs::Term>& a, const proofs::Term& k);
template <>
Vector<proofs::Term> operator/(const Vector<proofs::Term>& a, const proofs::Term& k);

}  // namespace solidspec
