#include "model/clearance/algebra.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/kernels/modules.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::clearance {
namespace {

using formats::InputError;

constexpr unsigned long highest_degree = 36;

unsigned long degree_without(const Polynomial& polynomial, std::size_t variable) {
  Polynomial rest;
  for (const auto& term : polynomial.terms) {
    Powers powers = term.first;
    powers.at(variable) = 0;
    rest.terms[powers] = 1;
  }
  return rest.degree();
}

void require_within_limit(const Polynomial& a, const Polynomial& b, std::size_t variable) {
  const unsigned long m = a.degree_in(variable);
  const unsigned long n = b.degree_in(variable);
  const unsigned long bound = std::min(m * degree_without(b, variable) + n * degree_without(a, variable),
                                       m * b.degree() + n * a.degree() - m * n);
  if (bound > highest_degree)
    throw InputError(
        fmt::format("the elimination needs a resultant of degree {}, past the limit of {}", bound, highest_degree));
}

/// Whatever else a resultant has is extraneous.
void add_factor_through(const Values& solution, const Polynomial& polynomial, std::vector<Polynomial>& system) {
  std::vector<Polynomial> factors = algebra().factors(polynomial);
  std::erase_if(factors, [&](const Polynomial& each) { return !each.vanishes_at(solution); });
  if (!factors.empty()) system.push_back(std::ranges::min(factors, {}, &Polynomial::degree));
}

Polynomial component_through(const Values& solution, const std::vector<Polynomial>& given) {
  std::vector<Polynomial> system;
  for (const Polynomial& each : given) add_factor_through(solution, each, system);
  for (;;) {
    // The multiplier goes last: the other unknowns are rational functions of it.
    std::vector<std::tuple<bool, unsigned long, unsigned long, std::size_t, std::size_t>> pivots;
    for (std::size_t i = 0; i < system.size(); ++i) {
      for (std::size_t v = 3; v < variable_count; ++v) {
        if (const auto degree = system[i].degree_in(v); degree > 0)
          pivots.emplace_back(v + 1 == variable_count, degree, system[i].degree(), v, i);
      }
    }
    if (pivots.empty()) break;
    const auto [is_last, degree, total, variable, pivot] = std::ranges::min(pivots);
    std::vector<Polynomial> rest;
    for (std::size_t i = 0; i < system.size(); ++i) {
      if (i == pivot) continue;
      if (system[i].degree_in(variable) == 0) {
        rest.push_back(system[i]);
        continue;
      }
      require_within_limit(system[pivot], system[i], variable);
      add_factor_through(solution, algebra().resultant(system[pivot], system[i], variable), rest);
    }
    system = std::move(rest);
  }
  if (system.size() != 1) throw InputError("the offset is degenerate: the elimination leaves no single equation");
  return system[0];
}

}  // namespace

const Algebra& algebra() {
  static const auto* const loaded = static_cast<const Algebra*>(load_module("algebra"));
  return *loaded;
}

Polynomial eliminated(const std::vector<Polynomial>& system, const std::vector<Values>& solutions) {
  Polynomial product = Polynomial::constant(1);
  for (const Values& solution : solutions) {
    if (!product.vanishes_at(solution)) product = product * component_through(solution, system);
  }
  return product;
}

}  // namespace solidspec::clearance
