#include "spec/clearance/polynomial.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "solidspec/vdm/logic.hpp"
#include "spec/clearance/tolerances.hpp"

namespace solidspec::clearance {
namespace {

unsigned long degree_of(const Powers& powers) { return std::accumulate(powers.begin(), powers.end(), 0UL); }

void add(Polynomial& sum, const Powers& powers, const mpq_class& coefficient) {
  const mpq_class& total = sum.terms[powers] += coefficient;
  if (total == 0) sum.terms.erase(powers);
}

/// The sum of the terms, and that of their sizes.
std::pair<Real, Real> sums_of(const Polynomial& polynomial, const Values& at) {
  std::vector<std::vector<Real>> raised(variable_count, {real(1)});
  std::pair sums{real(0), real(0)};
  for (const auto& [powers, coefficient] : polynomial.terms) {
    Real term = real(coefficient);
    for (std::size_t i = 0; i < variable_count; ++i) {
      while (raised[i].size() <= powers[i]) raised[i].push_back(real(raised[i].back() * at[i]));
      if (powers[i] > 0) term *= raised[i][powers[i]];
    }
    sums.first += term;
    sums.second += abs(term);
  }
  return sums;
}

}  // namespace

Polynomial Polynomial::constant(const mpq_class& value) {
  Polynomial made;
  add(made, {}, value);
  return made;
}

Polynomial Polynomial::variable(std::size_t index) {
  Powers powers{};
  powers.at(index) = 1;
  return {{{powers, 1}}};
}

unsigned long Polynomial::degree() const {
  unsigned long most = 0;
  for (const auto& term : terms) most = std::max(most, degree_of(term.first));
  return most;
}

unsigned long Polynomial::degree_in(std::size_t variable) const {
  unsigned long most = 0;
  for (const auto& term : terms) most = std::max(most, term.first.at(variable));
  return most;
}

Polynomial Polynomial::derivative(std::size_t variable) const {
  Polynomial made;
  for (const auto& [powers, coefficient] : terms) {
    Powers lower = powers;
    if (lower.at(variable)-- > 0) add(made, lower, coefficient * powers.at(variable));
  }
  return made;
}

Real Polynomial::operator()(const Values& at) const { return sums_of(*this, at).first; }

bool Polynomial::vanishes_at(const Values& at) const {
  const auto [sum, size] = sums_of(*this, at);
  return abs(sum) <= size * Tolerances::residual || abs(sum) < Tolerances::least_residual;
}

std::string Polynomial::text() const {
  std::vector<std::pair<Powers, mpq_class>> ordered(terms.rbegin(), terms.rend());
  std::ranges::stable_sort(ordered, std::greater(), [](const auto& term) { return degree_of(term.first); });
  std::string text;
  for (const auto& [powers, coefficient] : ordered) {
    std::vector<std::string> factors;
    if (abs(coefficient) != 1 || degree_of(powers) == 0) factors.push_back(mpq_class(abs(coefficient)).get_str());
    for (std::size_t i = 0; i < 3; ++i) {
      if (powers[i] > 0)
        factors.push_back(powers[i] == 1 ? std::string(1, "xyz"[i]) : fmt::format("{}^{}", "xyz"[i], powers[i]));
    }
    const std::string_view sign = coefficient < 0 ? " - " : " + ";
    text += fmt::format("{}{}", text.empty() ? sign.substr(1, coefficient < 0 ? 1 : 0) : sign, fmt::join(factors, "*"));
  }
  return text.empty() ? "0" : text;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  for (const auto& [powers, coefficient] : b.terms) add(a, powers, coefficient);
  return a;
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) { return a + Polynomial::constant(-1) * b; }

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [first, x] : a.terms) {
    for (const auto& [second, y] : b.terms) {
      Powers powers{};
      std::ranges::transform(first, second, powers.begin(), std::plus());
      add(product, powers, x * y);
    }
  }
  return product;
}

vdm::Answer vanishes_at_all(const Polynomial& equation, const std::vector<Values>& points) {
  vdm::Truth truth = vdm::or_else(!equation.terms.empty(), [] { return vdm::Witness{"the equation is 0 = 0"}; });
  for (const Values& at : points) {
    if (equation.vanishes_at(at)) continue;
    truth.add_fault([&] {
      return vdm::Witness{"the equation does not vanish at this point of the offset",
                          {{at[0].get_d(), at[1].get_d(), at[2].get_d()}}};
    });
  }
  if (points.empty()) return vdm::Answer::undecided({{"no point of the offset was found"}});
  return vdm::Answer::sampled(truth, points.size(), {{"residual", Tolerances::residual}});
}

}  // namespace solidspec::clearance
