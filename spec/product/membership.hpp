#pragma once

#include "geometry/mesh/mesh.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "solidspec/vdm/verdict.hpp"
#include "spec/product/part.hpp"

// The contract of evaluating a part.

namespace solidspec::product {

struct ProductClauses {
  vdm::Clause membership;  ///< Its predicate is `judge_membership`.
  vdm::ClauseOn<Part, solid::Mesh> not_null;
};

const ProductClauses& product_clauses();

/// The clauses of products and of the algebra, and the laws.
std::vector<vdm::Clause> clauses();

/// Points in and round one leaf, most of them off its boundary by anything down to a few tolerances. They are the same
/// on every run.
std::vector<Vec3> points_round(const Leaf& leaf, std::size_t count, double tolerance);

/// How near a boundary a point is too near to be asked about.
double membership_tolerance(const Part& part);

/// product.membership, at points round each leaf and on both sides of the result's `surface`, which may be rough.
/// `is_wrong(p, depth)` says that the result certainly differs at p from the equation, which has this `Part::depth`
/// there.
vdm::Verdict judge_membership(const Part& part, const solid::Mesh& surface,
                              FunctionRef<bool(const Vec3&, double)> is_wrong);

}  // namespace solidspec::product
