#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "solidspec/prover/engine/syntax.hpp"
#include "solidspec/support/errors.hpp"

// Z3 gives each quotient a variable of its own, which hides polynomial identities. So we clear the denominators.

namespace solidspec::proofs {
namespace {

/// The denominator is a product, in which a factor may be repeated.
struct Fraction {
  z3::expr numerator;
  Expressions factors = {};
};

/// The factors of `all` that `some` lacks, counted with their repeats.
Expressions without(Expressions all, const Expressions& some) {
  for (const z3::expr& factor : some) {
    const auto found = std::ranges::find_if(all, [&](const z3::expr& each) { return z3::eq(each, factor); });
    if (found != all.end()) all.erase(found);
  }
  return all;
}

Expressions joined(Expressions first, const Expressions& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

z3::expr times(z3::expr product, const Expressions& factors) {
  for (const z3::expr& factor : factors) product = product * factor;
  return product;
}

bool is_sum_of_squares(const z3::expr& e) {
  if (has_kind(e, Z3_OP_MUL))
    return z3::eq(e.arg(0), e.arg(1)) || (is_sum_of_squares(e.arg(0)) && is_sum_of_squares(e.arg(1)));
  return has_kind(e, Z3_OP_ADD) && is_sum_of_squares(e.arg(0)) && is_sum_of_squares(e.arg(1));
}

/// Over their least common denominator.
std::pair<Fraction, Fraction> aligned(const Fraction& a, const Fraction& b) {
  const Expressions for_a = without(b.factors, a.factors);
  const Expressions common = joined(a.factors, for_a);
  return {{times(a.numerator, for_a), common}, {times(b.numerator, without(a.factors, b.factors)), common}};
}

class Clearing {
 public:
  z3::expr formula(const z3::expr& e) {
    if (const auto known = formulas_.find(e.id()); known != formulas_.end()) return known->second;
    return formulas_.emplace(e.id(), cleared(e)).first->second;
  }

 private:
  z3::expr cleared(const z3::expr& e) {
    // A quotient that was computed outside a quantifier may be used inside, where Z3 takes it as it is.
    if (!e.is_app() || e.num_args() == 0) return e;
    if (e.arg(0).is_bool()) {
      z3::expr_vector arguments(e.ctx());
      for (unsigned i = 0; i < e.num_args(); ++i) arguments.push_back(formula(e.arg(i)));
      return e.decl()(arguments);
    }
    const auto [a, b] = aligned(fraction(e.arg(0)), fraction(e.arg(1)));
    if (has_kind(e, Z3_OP_EQ)) return a.numerator == b.numerator;
    // The sign of the denominator is that of the factors which may be negative and come an odd number of times.
    Expressions odd;
    for (const z3::expr& factor : a.factors) {
      if (!is_sum_of_squares(factor)) odd = is_among(factor, odd) ? without(odd, {factor}) : joined(odd, {factor});
    }
    return e.decl()(times(a.numerator, odd), times(b.numerator, odd));
  }

  Fraction fraction(const z3::expr& e) {
    if (const auto known = fractions_.find(e.id()); known != fractions_.end()) return known->second;
    return fractions_.emplace(e.id(), computed(e)).first->second;
  }

  Fraction computed(const z3::expr& e) {
    // An integer comes from lengths and indices, and has no real quotient in it.
    if (e.is_numeral() || e.is_int() || has_kind(e, Z3_OP_TO_REAL) || has_kind(e, Z3_OP_UNINTERPRETED)) return {e};
    const Fraction a = fraction(e.arg(0));
    if (has_kind(e, Z3_OP_UMINUS)) return {-a.numerator, a.factors};
    if (e.num_args() != 2) throw InternalError("a term was not made by Term's operators");
    const Fraction b = fraction(e.arg(1));
    if (has_kind(e, Z3_OP_MUL)) return {a.numerator * b.numerator, joined(a.factors, b.factors)};
    if (has_kind(e, Z3_OP_DIV)) {
      return {times(a.numerator, without(b.factors, a.factors)), joined(without(a.factors, b.factors), {b.numerator})};
    }
    const auto [left, right] = aligned(a, b);
    return {e.decl()(left.numerator, right.numerator), left.factors};
  }

  std::unordered_map<unsigned, z3::expr> formulas_;
  std::unordered_map<unsigned, Fraction> fractions_;
};

}  // namespace

z3::expr without_division(const z3::expr& formula) { return Clearing().formula(formula); }

}  // namespace solidspec::proofs
