#pragma once

#include "spec/clearance/polynomial.hpp"

// The implicit equations of offsets (Bajaj and Kim, sections IV-A and IV-B). Everything here throws InputError.

namespace solidspec::clearance {

struct ImplicitOffset {
  Polynomial equation;
  /// On the offset, by its definition. None of them was used to find the equation.
  std::vector<Values> samples;
  bool has_both_sides = false;  ///< The equation holds of the inward offset too, as no rational factor parts the two.
};

/// Theorem 3. Outward is where f grows.
ImplicitOffset offset_of_surface(const Polynomial& f, const mpq_class& radius);
/// Corollary 1. Outward is along the cross product of the derivatives by u and by v.
ImplicitOffset offset_of_surface(const std::vector<Quotient>& patch, const mpq_class& radius);
/// Theorem 4.
ImplicitOffset offset_of_edge(const Polynomial& f, const Polynomial& g, const mpq_class& radius);
/// Theorem 5: g, moved along the gradient of f. The samples are on the border that it cuts out.
ImplicitOffset auxiliary_surface(const Polynomial& f, const Polynomial& g, const mpq_class& radius);

}  // namespace solidspec::clearance
