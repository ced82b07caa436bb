#pragma once

#include "solidspec/spec/product/expression.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

// What must hold of an expression that was rewritten ("Product Modelling", section 8.7).

namespace solidspec::product {

/// An item of that chapter.
vdm::Source item(const std::string& key, const std::string& section);

struct AlgebraClauses {
  vdm::Clause applies;
  vdm::Clause same_set;
  vdm::Clause no_larger;
  vdm::Clause fixed_point;
  vdm::Clause normal_form;
  vdm::Clause addressing;
};

const AlgebraClauses& algebra_clauses();

/// Of a replacement of the term at the address by `part`.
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
