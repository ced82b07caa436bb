#pragma once

#include "solidspec/spec/product/expression.hpp"
#include "solidspec/spec/vdm/clause.hpp"

namespace solidspec::product {

/// Equations between expressions in the symbols A, B and C.
struct Identity {
  vdm::Clause clause;
  std::vector<std::pair<Expression, Expression>> equations;
};

/// Those of section 8.7.2, and those that simplification uses besides.
std::vector<Identity> identities();

}  // namespace solidspec::product
