#pragma once

#include "spec/clearance/polynomial.hpp"

namespace solidspec::clearance {

/// FLINT, which is in a module of its own so that no other command pays for loading it. Results have whole
/// coefficients with no common factor.
class Algebra {
 public:
  virtual ~Algebra() = default;

  virtual Polynomial resultant(const Polynomial& a, const Polynomial& b, std::size_t variable) const = 0;
  /// Irreducible over the rationals, each once, and none constant.
  virtual std::vector<Polynomial> factors(const Polynomial& polynomial) const = 0;
};

/// Loads the module on first use. Throws Undecided.
const Algebra& algebra();

/// An equation in x, y and z that follows from the system, and has just the factors that vanish at one of the
/// solutions. Throws InputError past the limit on the degree.
Polynomial eliminated(const std::vector<Polynomial>& system, const std::vector<Values>& solutions);

}  // namespace solidspec::clearance
