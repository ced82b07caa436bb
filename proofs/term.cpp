#include "solidspec/proofs/term.hpp"

#include <functional>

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

z3::expr Term::in(z3::context& context) const {
  const Rational* const constant = std::get_if<Rational>(&value_);
  return constant != nullptr ? context.real_val(to_string(*constant).c_str()) : std::get<z3::expr>(value_);
}

template <class Result, class Operation>
Result Term::combined(const Term& a, const Term& b, Operation operation) {
  for (const Term* const term : {&a, &b}) {
    if (const auto* const symbolic = std::get_if<z3::expr>(&term->value_)) {
      return Result(operation(a.in(symbolic->ctx()), b.in(symbolic->ctx())));
    }
  }
  return Result(operation(std::get<Rational>(a.value_), std::get<Rational>(b.value_)));
}

Term operator+(const Term& a, const Term& b) { return Term::combined<Term>(a, b, std::plus()); }
Term operator-(const Term& a, const Term& b) { return Term::combined<Term>(a, b, std::minus()); }
Term operator*(const Term& a, const Term& b) { return Term::combined<Term>(a, b, std::multiplies()); }
Formula operator==(const Term& a, const Term& b) { return Term::combined<Formula>(a, b, std::equal_to()); }
Formula operator<(const Term& a, const Term& b) { return Term::combined<Formula>(a, b, std::less()); }

}  // namespace solidspec::proofs
