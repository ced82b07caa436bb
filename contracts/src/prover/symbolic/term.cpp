#include "solidspec/prover/symbolic/term.hpp"

#include <functional>

#include "solidspec/numbers/rational_gmp.hpp"
#include "solidspec/prover/symbolic/evaluation.hpp"

namespace solidspec::proofs {

z3::expr Formula::in(z3::context& context) const {
  const bool* const constant = std::get_if<bool>(&value_);
  return constant != nullptr ? context.bool_val(*constant) : std::get<z3::expr>(value_);
}

Formula::Origin Formula::Origin::now() {
  return Origin(Evaluation::is_under_way() ? Evaluation::current().requirements().size() : 0);
}

Formula Formula::Operand::joined(const Operand& second, const Formula& both,
                                 FunctionRef<Formula()> is_evaluated) const {
  if (!is_bool_ || !second.is_bool_) return both;
  if (since_ && Evaluation::is_under_way() && *since_ < Evaluation::current().requirements().size())
    Evaluation::current().guard_requirements(*since_, is_evaluated());
  return as_bool(both);
}

Formula operator&&(const Formula::Operand& a, const Formula::Operand& b) {
  const auto both = [](const Formula& x, const Formula& y) {
    if (x.expression() == nullptr) return x.is(true) ? y : x;
    if (y.expression() == nullptr) return y.is(true) ? x : y;
    return Formula(*x.expression() && *y.expression());
  };
  return a.joined(b, both(a.formula_, b.formula_), [&] { return a.formula_; });
}

Formula operator||(const Formula::Operand& a, const Formula::Operand& b) {
  const auto either = [](const Formula& x, const Formula& y) {
    if (x.expression() == nullptr) return x.is(true) ? x : y;
    if (y.expression() == nullptr) return y.is(true) ? y : x;
    return Formula(*x.expression() || *y.expression());
  };
  return a.joined(b, either(a.formula_, b.formula_), [&] { return !a.formula_; });
}

Formula operator!(const Formula& a) {
  return Formula::as_bool(std::visit([](const auto& value) { return Formula(!value); }, a.value_));
}

z3::expr Term::as(const z3::sort& sort) const {
  if (expression() != nullptr)
    return sort.is_real() && expression()->is_int() ? z3::to_real(*expression()) : *expression();
  return {sort.ctx(), Z3_mk_numeral(sort.ctx(), to_string(std::get<Rational>(value_)).c_str(), sort)};
}

bool Term::is_integer() const {
  return expression() != nullptr ? expression()->is_int() : std::get<Rational>(value_).big().value.get_den() == 1;
}

template <class Result, class Operation>
Result Term::combined(const Term& a, const Term& b, Operation operation) {
  const z3::expr* const symbolic = a.expression() != nullptr ? a.expression() : b.expression();
  if (symbolic == nullptr) return Result(operation(std::get<Rational>(a.value_), std::get<Rational>(b.value_)));
  const bool is_whole =
      symbolic->is_int() && a.is_integer() && b.is_integer() && !std::same_as<Operation, std::divides<>>;
  const z3::sort sort = is_whole ? symbolic->ctx().int_sort() : symbolic->ctx().real_sort();
  return Result(operation(a.as(sort), b.as(sort)));
}

Term Term::operator-() const {
  if (expression() == nullptr) return Term(-std::get<Rational>(value_));
  return Term(is_negation() ? expression()->arg(0) : -*expression());
}

Term operator+(const Term& a, const Term& b) {
  if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
  return Term::combined<Term>(a, b, std::plus());
}

Term operator-(const Term& a, const Term& b) {
  if (a.is(0) || b.is(0)) return b.is(0) ? a : -b;
  return Term::combined<Term>(a, b, std::minus());
}

Term operator*(const Term& a, const Term& b) {
  if (a.is(0) || b.is(0)) return 0;
  if (a.is(1) || b.is(1)) return a.is(1) ? b : a;
  // So that a quaternion and its conjugate have one and the same term as their norm.
  if (a.is_negation() && b.is_negation()) return -a * -b;
  return Term::combined<Term>(a, b, std::multiplies());
}

Term operator/(const Term& a, const Term& b) {
  if (b.expression() == nullptr && !b.is(0)) return a * Term(1 / std::get<Rational>(b.value_));
  Evaluation::current().record_divisor(b);
  return a.is(0) || b.is(0) ? Term(0) : Term::combined<Term>(a, b, std::divides());
}

Formula operator==(const Term& a, const Term& b) {
  return Formula::as_bool(Term::combined<Formula>(a, b, std::equal_to()));
}

Formula operator<(const Term& a, const Term& b) { return Formula::as_bool(Term::combined<Formula>(a, b, std::less())); }

}  // namespace solidspec::proofs
