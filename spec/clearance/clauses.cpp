#include "spec/clearance/clauses.hpp"

#include "spec/boolean/contract.hpp"
#include "spec/clearance/convolution_theorems.hpp"
#include "spec/clearance/path.hpp"
#include "spec/clearance/simple_solid_theorems.hpp"
#include "spec/clearance/simple_solids.hpp"

namespace solidspec::clearance {

const ClearanceClauses& clearance_clauses() {
  static const ClearanceClauses clauses{
      vdm::rule(
          {"clearance.valid-solid", "the part is a valid solid", "every mesh clause of the regular profile holds of B"},
          solid::validity_of),
      vdm::rule({"clearance.free", "along the whole path, the ball at most touches the solid",
                 "∀ segment, c ∈ segment · dist(c, B) ≥ r ∧ c ∉ interior(B)"},
                judge_path)
          .clause,
      vdm::rule(with_basis(vdm::Basis::sampled, {"offset.boundary", "the boundary lies at the radius from the solid",
                                                 "∀ p ∈ ∂O · |dist(p, B) − r| ≤ tolerance"}),
                is_at_the_radius),
      vdm::rule(with_basis(vdm::Basis::sampled, {"offset.near-inside", "everything nearer to the solid is inside",
                                                 "dist(p, B) < r − tolerance ⇒ p ∈ O"}),
                has_all_that_is_near),
      vdm::rule(with_basis(vdm::Basis::sampled, {"offset.far-outside", "everything farther from the solid is outside",
                                                 "dist(p, B) > r + tolerance ⇒ p ∉ O"}),
                has_nothing_that_is_far),
      vdm::rule(
          with_basis(
              vdm::Basis::sampled,
              also_citing("bajaj:Corollary-1",
                          as_printed("offset.equation", "bajaj:Theorem-3", "IV-A",
                                     "the equation vanishes at the radius along each outward normal of the surface",
                                     "f(p) = 0 ⇒ F(p + r ∇f / |∇f|) = 0"))),
          vanishes_at_all),
      vdm::rule(with_basis(vdm::Basis::sampled,
                           as_printed("offset.edge-equation", "bajaj:Theorem-4", "IV-A",
                                      "the equation vanishes at the radius from the edge, in its normal planes",
                                      "f(p) = g(p) = 0 ∧ |q| = r ∧ q·(∇f × ∇g) = 0 ⇒ E(p + q) = 0")),
                vanishes_at_all),
      vdm::rule(
          with_basis(
              vdm::Basis::sampled,
              as_printed(
                  "offset.auxiliary", "bajaj:Theorem-5", "IV-B",
                  "the auxiliary surface passes through the border between the offsets of the face and of its edge",
                  "f(p) = g(p) = 0 ⇒ A(p + r ∇f / |∇f|) = 0")),
          vanishes_at_all)};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const ClearanceClauses& own = clearance_clauses();
  std::vector<vdm::Clause> all{own.valid_solid, own.is_free,  own.boundary,      own.near_inside,
                               own.far_outside, own.equation, own.edge_equation, own.auxiliary};
  std::ranges::move(
      clauses_of(of_plane(), of_cylinder(), of_sphere(), of_cone_as_printed(), of_upper_nappe(), of_cone(),
                 of_torus_as_printed(), of_torus(), of_edge(), of_multiplier(), of_revolution(), of_extrusion()),
      std::back_inserter(all));
  std::ranges::move(clauses_of(theorem_3(), theorem_4_as_printed(), theorem_4(), theorem_5_as_printed(), theorem_5(),
                               of_cyclide(), of_parabolic_cyclide(), obstacle_is_revolved(), ends_are_free(),
                               vertex_redundancy_as_printed(), vertex_redundancy()),
                    std::back_inserter(all));
  std::ranges::move(simple_solid_clauses(), std::back_inserter(all));
  return all;
}

}  // namespace solidspec::clearance
