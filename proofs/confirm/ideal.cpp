#include "proofs/confirm/ideal.hpp"

namespace solidspec::proofs::confirm {

Polynomial Ideal::remainder(Polynomial p, Budget& budget) const {
  Polynomial rest;
  while (!p.is_zero()) {
    budget.spend(basis_.size() / 16 + 1);
    bool is_reduced = false;
    // The later ones are the shorter, more often than not.
    for (auto each = basis_.rbegin(); each != basis_.rend() && !is_reduced; ++each) {
      const std::optional<Monomial> quotient = p.leading().over((*each)->leading());
      if (quotient) p.add(**each, -p.leading_coefficient() / (*each)->leading_coefficient(), *quotient, budget);
      is_reduced = quotient.has_value();
    }
    if (!is_reduced) rest.terms.insert(rest.terms.end(), p.terms.extract(p.terms.begin()));
  }
  return rest;
}

void Ideal::add(Polynomial p) {
  const mpq_class leading = p.leading_coefficient();
  for (auto& [monomial, coefficient] : p.terms) coefficient /= leading;
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    const unsigned degree = basis_[i]->leading().least_multiple(p.leading()).degree;
    // A pair whose leading monomials share no variable gives nothing new.
    if (degree < unsigned{basis_[i]->leading().degree} + p.leading().degree)
      pairs_.emplace(degree, std::array{i, basis_.size()});
  }
  basis_.push_back(std::make_shared<const Polynomial>(std::move(p)));
}

std::optional<Polynomial> Ideal::next_consequence(Budget& budget) {
  if (pairs_.empty()) return std::nullopt;
  const auto [i, j] = pairs_.extract(pairs_.begin()).mapped();
  const Monomial multiple = basis_[i]->leading().least_multiple(basis_[j]->leading());
  Polynomial difference;
  difference.add(*basis_[i], 1, multiple.over(basis_[i]->leading()).value_or(Monomial()), budget);
  difference.add(*basis_[j], -1, multiple.over(basis_[j]->leading()).value_or(Monomial()), budget);
  return difference;
}

}  // namespace solidspec::proofs::confirm
