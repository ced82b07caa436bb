#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "solidspec/vdm/verdict.hpp"
#include "spec/product/expression.hpp"

// What must hold of an expression that was rewritten ("Product Modelling", section 8.7).

namespace solidspec::product {

/// An item of that chapter.
vdm::Source item(const std::string& key, const std::string& section);

struct AlgebraClauses {
  /// The term at the address, if there is one; the address; the number of ways, and the chosen one.
  vdm::ClauseOn<std::optional<Expression>, Address, std::uint64_t, std::uint64_t> applies;
  vdm::ClauseOn<Expression, Expression> same_set;
  vdm::ClauseOn<Expression, Expression> no_larger;
  vdm::ClauseOn<Expression> fixed_point;
  vdm::ClauseOn<Expression> normal_form;
  vdm::ClauseOn<Expression, Address, Expression, Expression> addressing;
  /// The whole, an address, and what was found there.
  vdm::ClauseOn<Expression, Address, std::optional<Expression>> address;
};

const AlgebraClauses& algebra_clauses();

/// Whether `result` differs from `given` only by having `part` at the address.
vdm::Truth changes_just_there(const Expression& given, const Address& address, const Expression& part,
                              const Expression& result);

/// Says that two parts differ at a point that lies in these atoms and no others.
vdm::Witness differing_at(const std::vector<std::string>& atoms);

/// algebra.same-set by its definition, a truth table. It is left unexercised past 12 atoms in a part.
vdm::Truth same_set_by_table(const Expression& given, const Expression& result);

vdm::Truth is_no_larger(const Expression& given, const Expression& result);
vdm::Truth is_fixed_point(const Expression& expression);
vdm::Truth is_in_normal_form(const Expression& expression);

}  // namespace solidspec::product
