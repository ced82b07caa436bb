#include "proofs/confirm/polynomial.hpp"

#include <algorithm>
#include <cstring>

namespace solidspec::proofs::confirm {
namespace {

std::uint8_t as_degree(unsigned value) {
  if (value > UINT8_MAX) throw GivenUp();
  return static_cast<std::uint8_t>(value);
}

}  // namespace

void Budget::spend(std::size_t steps) {
  left_ -= static_cast<std::int64_t>(steps);
  if (left_ < 0) throw GivenUp();
}

bool Monomial::operator<(const Monomial& other) const {
  if (degree != other.degree) return degree > other.degree;
  return std::memcmp(powers.data(), other.powers.data(), most_variables) < 0;
}

Monomial Monomial::operator*(const Monomial& other) const {
  Monomial product{as_degree(unsigned{degree} + other.degree)};
  for (std::size_t i = 0; i < most_variables; ++i)
    product.powers[i] = static_cast<std::uint8_t>(powers[i] + other.powers[i]);
  return product;
}

std::optional<Monomial> Monomial::over(const Monomial& divisor) const {
  if (divisor.degree > degree) return std::nullopt;
  Monomial quotient{static_cast<std::uint8_t>(degree - divisor.degree)};
  for (std::size_t i = 0; i < most_variables; ++i) {
    if (divisor.powers[i] > powers[i]) return std::nullopt;
    quotient.powers[i] = static_cast<std::uint8_t>(powers[i] - divisor.powers[i]);
  }
  return quotient;
}

Monomial Monomial::least_multiple(const Monomial& other) const {
  Monomial multiple;
  unsigned sum = 0;
  for (std::size_t i = 0; i < most_variables; ++i) {
    multiple.powers[i] = std::max(powers[i], other.powers[i]);
    sum += multiple.powers[i];
  }
  multiple.degree = as_degree(sum);
  return multiple;
}

Polynomial Polynomial::constant(const mpq_class& value) {
  Polynomial made;
  if (value != 0) made.terms.emplace(Monomial(), value);
  return made;
}

Polynomial Polynomial::variable(std::size_t index) {
  if (index >= most_variables) throw GivenUp();
  Monomial monomial{1};
  monomial.powers.at(index) = 1;
  return {{{monomial, mpq_class(1)}}};
}

void Polynomial::add(const Polynomial& other, const mpq_class& coefficient, const Monomial& monomial, Budget& budget) {
  // Long coefficients cost more.
  const std::size_t words = mpz_size(coefficient.get_num_mpz_t()) + mpz_size(coefficient.get_den_mpz_t());
  budget.spend(other.terms.size() * (words / 2 + 1));
  for (const auto& [its_monomial, its_coefficient] : other.terms) {
    const auto term = terms.try_emplace(its_monomial * monomial).first;
    term->second += its_coefficient * coefficient;
    if (term->second == 0) terms.erase(term);
  }
}

Polynomial Polynomial::times(const Polynomial& other, Budget& budget) const {
  Polynomial product;
  for (const auto& [monomial, coefficient] : terms) product.add(other, coefficient, monomial, budget);
  return product;
}

std::optional<Polynomial> Polynomial::over(const Polynomial& divisor, Budget& budget) const {
  if (divisor.is_zero() || (!is_zero() && !leading().over(divisor.leading()))) return std::nullopt;
  budget.spend(terms.size());
  Polynomial quotient;
  for (Polynomial rest = *this; !rest.is_zero();) {
    const std::optional<Monomial> monomial = rest.leading().over(divisor.leading());
    if (!monomial) return std::nullopt;
    const mpq_class coefficient = rest.leading_coefficient() / divisor.leading_coefficient();
    quotient.terms.emplace(*monomial, coefficient);
    rest.add(divisor, -coefficient, *monomial, budget);
  }
  return quotient;
}

}  // namespace solidspec::proofs::confirm
