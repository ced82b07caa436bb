#include "spec/solid/mesh_clauses.hpp"

#include <algorithm>

#include "spec/solid/findings.hpp"

namespace solidspec::solid {
namespace {

vdm::Source hypothesis(const std::string& name) { return {"periyasamy:" + name, "3.2.1"}; }

}  // namespace

const std::vector<MeshClause>& mesh_clauses() {
  static const std::vector<MeshClause> clauses{
      {.clause = vdm::rule({"face.nondegenerate",
                            "no facet repeats a vertex or has zero area",
                            "∀ f ∈ facets · card elems f = len f ∧ ∃ p, q, r ∈ f · ¬collinear(p, q, r)",
                            {hypothesis("H2"), hypothesis("H6")}},
                           definition::nondegenerate),
       .fast_path = degenerate_facets},
      {.clause = vdm::rule(
           with_basis(vdm::Basis::toleranced, {"face.planar",
                                               "every polygon lies in a plane, within the planarity tolerance",
                                               "∀ f ∈ facets · ∀ p ∈ f · distance(p, plane(f)) ≤ planarity",
                                               {hypothesis("H2")}}),
           definition::planar),
       .fast_path = warped_facets},
      {.clause = vdm::rule({"face.simple",
                            "no polygon crosses or touches itself",
                            "∀ f ∈ facets · ∀ d ≠ e ∈ edges(f) · d ∩ e ⊆ the corner that joins d and e",
                            {hypothesis("H4")}},
                           definition::simple),
       .fast_path = tangled_facets,
       .needs_to_hold = {"face.planar"}},
      {.clause = vdm::rule({"solid.closed",
                            "every edge belongs to an even number of facets",
                            "∀ {p, q} ∈ edges · runs(p, q) + runs(q, p) is even",
                            {hypothesis("H8")}},
                           definition::closed),
       .fast_path = open_edges},
      {.clause = vdm::rule({"solid.oriented",
                            "an edge with an even number of facets is run equally often each way",
                            "∀ {p, q} ∈ edges · runs(p, q) + runs(q, p) is even ⇒ runs(p, q) = runs(q, p)",
                            {hypothesis("H3")}},
                           definition::oriented),
       .fast_path = misoriented_edges},
      {.clause = vdm::rule({"solid.edge-manifold",
                            "no edge belongs to more than two facets",
                            "∀ {p, q} ∈ edges · runs(p, q) + runs(q, p) ≤ 2",
                            {hypothesis("H8")}},
                           definition::edge_manifold),
       .fast_path = crowded_edges,
       .profiles = {Profile::manifold, Profile::thesis}},
      {.clause = vdm::rule({"solid.vertex-manifold", "the facets at a vertex are joined through edges at that vertex",
                            "∀ v ∈ vertices · ∀ f, g ∈ facets(v) · f (shares an edge at v with)* g"},
                           definition::vertex_manifold),
       .fast_path = pinched_vertices,
       .profiles = {Profile::manifold}},
      {.clause = vdm::rule(
           {"solid.no-self-intersection",
            "facets meet only in shared vertices and edges (in the regular profile: they neither cross nor overlap)",
            "∀ f ≠ g ∈ facets · f ∩ g ⊆ ⋃ shared vertices and edges (regular: interior(f) ∩ interior(g) = ∅)",
            {hypothesis("H1")}},
           definition::no_self_intersection),
       .fast_path = intersecting_facets,
       .needs_to_hold = facet_clause_ids},
      {.clause = vdm::rule({"solid.bounds-volume",
                            "the winding number is 0 or 1 everywhere: shells face outward, cavities inward",
                            "∀ p ∈ ℝ³ ∖ ⋃ facets · winding(p) ∈ {0, 1}",
                            {hypothesis("H1"), hypothesis("H3")}},
                           definition::bounds_volume),
       .fast_path = wrong_windings,
       .needs = {"face.nondegenerate", "face.planar", "face.simple", "solid.closed", "solid.oriented",
                 "solid.no-self-intersection"}},
  };
  return clauses;
}

std::vector<vdm::Verdict> judge(const Examination& examination, Profile profile) {
  std::vector<vdm::Verdict> verdicts;
  for (const MeshClause& each : mesh_clauses()) {
    if (std::ranges::count(each.profiles, profile) == 0) continue;
    const std::vector<std::string> missing = unmet(each.needs, verdicts);
    vdm::Verdict verdict = vdm::verdict(each.clause, missing.empty() ? each.fast_path(examination) : true);
    vdm::block(verdict, missing.empty() ? unmet(each.needs_to_hold, verdicts) : missing);
    verdict.count_is_lower_bound = each.fast_path == intersecting_facets && !examination.intersections.is_complete;
    if (each.clause.basis == vdm::Basis::toleranced) {
      const bool was_needed = !verdict.holds() || examination.surface.tolerated() > 0;
      verdict.tolerances = {{"planarity", was_needed ? examination.planarity.greatest() : 0}};
    }
    verdicts.push_back(std::move(verdict));
  }
  return verdicts;
}

}  // namespace solidspec::solid
