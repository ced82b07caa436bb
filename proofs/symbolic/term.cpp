#include "solidspec/proofs/symbolic/term.hpp"

#include <functional>

#include "solidspec/proofs/symbolic/evaluation.hpp"

namespace solidspec::proofs {

z3::expr Formula::in(z3::context& context) const {
  const bool* const constant = std::get_if<bool>(&value_);
  return constant != nullptr ? context.bool_val(*constant) : std::get<z3::expr>(value_);
}

Formula operator&&(const Formula& a, const Formula& b) {
  if (const bool* const constant = std::get_if<bool>(&a.value_)) return *constant ? b : a;
  if (const bool* const constant = std::get_if<bool>(&b.value_)) return *constant ? a : b;
  return Formula(std::get<z3::expr>(a.value_) && std::get<z3::expr>(b.value_));
}

Formula operator||(const Formula& a, const Formula& b) {
  if (const bool* const constant = std::get_if<bool>(&a.value_)) return *constant ? a : b;
  if (const bool* const constant = std::get_if<bool>(&b.value_)) return *constant ? b : a;
  return Formula(std::get<z3::expr>(a.value_) || std::get<z3::expr>(b.value_));
}

Formula operator!(const Formula& a) {
  return std::visit([](const auto& value) { return Formula(!value); }, a.value_);
}

z3::expr Term::as(const z3::sort& sort) const {
  if (expression() != nullptr) return *expression();
  return {sort.ctx(), Z3_mk_numeral(sort.ctx(), to_string(std::get<Rational>(value_)).c_str(), sort)};
}

template <class Result, class Operation>
Result Term::combined(const Term& a, const Term& b, Operation operation) {
  for (const Term* const term : {&a, &b}) {
    if (const auto* const symbolic = std::get_if<z3::expr>(&term->value_)) {
      return Result(operation(a.as(symbolic->get_sort()), b.as(symbolic->get_sort())));
    }
  }
  return Result(operation(std::get<Rational>(a.value_), std::get<Rational>(b.value_)));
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

Formula operator==(const Term& a, const Term& b) { return Term::combined<Formula>(a, b, std::equal_to()); }
Formula operator<(const Term& a, const Term& b) { return Term::combined<Formula>(a, b, std::less()); }

}  // namespace solidspec::proofs
