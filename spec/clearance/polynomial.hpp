#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include <gmpxx.h>

#include "solidspec/vdm/clause_on.hpp"

// Polynomials over the rationals, for the offsets of algebraic surfaces (Bajaj and Kim, section IV).

namespace solidspec::clearance {

/// x, y and z of the offset; then those of the surface, or its parameters; then a multiplier.
constexpr std::size_t variable_count = 7;
using Powers = std::array<unsigned long, variable_count>;

constexpr unsigned precision = 768;  ///< In bits.
using Real = mpf_class;
inline Real real(const auto& value) { return {value, precision}; }

/// A value for each variable.
struct Values : std::vector<Real> {
  Values() : vector(variable_count, real(0)) {}
};

struct Polynomial {
  std::map<Powers, mpq_class> terms = {};  ///< None is zero.

  static Polynomial constant(const mpq_class& value);
  static Polynomial variable(std::size_t index);

  unsigned long degree() const;
  unsigned long degree_in(std::size_t variable) const;
  Polynomial derivative(std::size_t variable) const;
  Real operator()(const Values& at) const;
  /// Whether its value is zero, to 120 digits of the size of its terms.
  bool vanishes_at(const Values& at) const;
  /// In x, y and z, with the highest degree first.
  std::string text() const;

  friend Polynomial operator+(Polynomial a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
};

/// A rational function.
struct Quotient {
  Polynomial above;
  Polynomial below = Polynomial::constant(1);
};

/// The polynomial is not zero, and vanishes at the points.
vdm::Answer vanishes_at_all(const Polynomial& equation, const std::vector<Values>& points);

}  // namespace solidspec::clearance
