#pragma once

#include <set>
#include <vector>

#include <z3++.h>

#include "solidspec/support/function_ref.hpp"

// Z3 keeps one copy of each expression, so two are the same exactly when their ids are.

namespace solidspec::proofs {

using Expressions = std::vector<z3::expr>;

bool has_kind(const z3::expr& e, Z3_decl_kind kind);
bool is_among(const z3::expr& e, const Expressions& all);

/// Adds those of the formula's conjuncts that are not there yet.
void add_conjuncts(const z3::expr& formula, Expressions& all);
Expressions conjuncts(const z3::expr& formula);
z3::expr conjunction(z3::context& context, const Expressions& all);

/// Visits each distinct subexpression once, and goes into those for which `visit` returns true.
void walk(const z3::expr& root, FunctionRef<bool(const z3::expr&)> visit);

/// Unknown numbers, and applications of unknown functions.
Expressions variables(const z3::expr& e);
bool has_quantifier(const z3::expr& e);
/// Whether there are no quantifiers, integers or functions.
bool is_real_arithmetic(const z3::expr& e);

/// A quotient, or a product of unknowns.
bool is_nonlinear(const z3::expr& term);

/// All at once: nothing is replaced inside a replacement.
z3::expr replaced(z3::expr e, const Expressions& from, const Expressions& to);

/// An equivalent formula without division, provided that no divisor is zero.
z3::expr without_division(const z3::expr& formula);

}  // namespace solidspec::proofs
