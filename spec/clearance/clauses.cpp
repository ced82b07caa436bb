#include "solidspec/spec/clearance/clauses.hpp"

#include "solidspec/spec/clearance/theorems.hpp"

namespace solidspec::clearance {

const ClearanceClauses& clearance_clauses() {
  const std::vector<vdm::Source> obstacle{{"bajaj:Theorem-2", "III"}};
  static const ClearanceClauses clauses{
      {"clearance.valid-solid", "the part is a valid solid", "every mesh clause of the regular profile holds of B"},
      {"clearance.free", "along the whole path, the ball at most touches the solid",
       "∀ segment, c ∈ segment · dist(c, B) ≥ r ∧ c ∉ interior(B)", obstacle},
      {"offset.boundary", "the boundary lies at the radius from the solid", "∀ p ∈ ∂O · |dist(p, B) − r| ≤ tolerance",
       obstacle},
      {"offset.near-inside", "everything nearer to the solid is inside", "dist(p, B) < r − tolerance ⇒ p ∈ O",
       obstacle},
      {"offset.far-outside", "everything farther from the solid is outside", "dist(p, B) > r + tolerance ⇒ p ∉ O",
       obstacle},
      also_citing("bajaj:Corollary-1",
                  as_printed("offset.equation", "bajaj:Theorem-3", "IV-A",
                             "the equation vanishes at the radius along each outward normal of the surface",
                             "f(p) = 0 ⇒ F(p + r ∇f / |∇f|) = 0")),
      as_printed("offset.edge-equation", "bajaj:Theorem-4", "IV-A",
                 "the equation vanishes at the radius from the edge, in its normal planes",
                 "f(p) = g(p) = 0 ∧ |q| = r ∧ q·(∇f × ∇g) = 0 ⇒ E(p + q) = 0"),
      as_printed("offset.auxiliary", "bajaj:Theorem-5", "IV-B",
                 "the auxiliary surface passes through the border between the offsets of the face and of its edge",
                 "f(p) = g(p) = 0 ⇒ A(p + r ∇f / |∇f|) = 0"),
      {"clearance.decision", "the search finds the colliding segments and the least distance of the definition",
       "search(path, B) = min over every segment and every triangle", obstacle},
      also_citing("bajaj:vertex-convolution",
                  as_printed("offset.theorem-1", "bajaj:Theorem-1", "III",
                             "each point of the obstacle's boundary is on the patch of a face, an edge or a vertex",
                             "∂CO(A, B) ⊆ conv(S², ∂B)")),
      as_printed("offset.theorem-1.convex", "bajaj:Theorem-1", "III", "nothing is redundant on a convex solid",
                 "convex(B) ⇒ ∂CO(A, B) = conv(S², ∂B)"),
      also_citing("bajaj:redundancy-removal",
                  as_printed("offset.theorem-2", "bajaj:Theorem-2", "III",
                             "a point of the convolution is removed if it collides, and stays if it has free space "
                             "beside it",
                             "∂CO(A, B) = conv(S², ∂B) ∖ colliding ∖ coincident ∖ isolated")),
      as_printed("offset.graph", "bajaj:convolution-graph", "IV-D",
                 "the convolution graph of a convex solid is the adjacency of its faces, edges and vertices",
                 "planes − cylinders + spheres = 2 ∧ each cylinder joins two planes and two spheres"),
      {"offset.grows", "the obstacle of a greater radius holds that of a lesser", "r < s ⇒ CO(r) ⊂ CO(s)", obstacle},
      {"offset.steiner",
       "the obstacle of a convex solid has the volume of Steiner's formula, to 0.1%",
       "V + A r + r² Σ length · angle / 2 + 4 π r³ / 3",
       {{"bajaj:Theorem-1", "III"}}}};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const ClearanceClauses& own = clearance_clauses();
  std::vector all{own.valid_solid,      own.is_free,       own.boundary,  own.near_inside, own.far_outside,
                  own.equation,         own.edge_equation, own.auxiliary, own.decision,    own.theorem_1,
                  own.theorem_1_convex, own.theorem_2,     own.graph,     own.grows,       own.steiner};
  std::ranges::move(
      clauses_of(of_plane(), of_cylinder(), of_sphere(), of_cone_as_printed(), of_cone(), of_torus_as_printed(),
                 of_torus(), of_edge(), of_multiplier(), of_revolution(), of_extrusion()),
      std::back_inserter(all));
  return all;
}

}  // namespace solidspec::clearance
