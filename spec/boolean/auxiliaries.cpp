#include "spec/boolean/auxiliaries.hpp"

#include "spec/boolean/direction.hpp"
#include "spec/boolean/edge_functions.hpp"
#include "spec/thesis.hpp"

namespace solidspec::solid {
namespace {

bool is_new_edgeid(const IdsInUse& in_use, Id n) { return !in_use.edges.contains(n); }

bool is_new_faceid(const IdsInUse& in_use, Id n) { return !in_use.faces.contains(n); }

/// ∃! e ∈ elems loop · VERTICES(e) = vertices
bool has_once(const Loop<Rational>& loop, const std::vector<Point<Rational>>& vertices) {
  return std::ranges::count(loop, vertices, &Edge::vertices) == 1;
}

bool is_copy_of_edges(const IdsInUse& in_use, const Face& f, const Loops& copy) {
  return std::ranges::all_of(copy, [&](const Loop<Rational>& loop) {
    return 1 == std::ranges::count_if(f.loops, [&](const Loop<Rational>& source) {
             return std::ranges::all_of(
                 loop, [&](const Edge& e) { return has_once(source, e.vertices) && is_new_edgeid(in_use, e.id); });
           });
  });
}

bool has_as_many_edges_and_ids(const Face& f, const Loops& copy) {
  std::ptrdiff_t edges = 0;
  std::set<Id> ids;
  for (const Loop<Rational>& loop : copy) {
    edges += std::ssize(loop);
    for (const Edge& e : loop) ids.insert(e.id);
  }
  return edges == std::ranges::distance(f.edges()) && edges == std::ssize(ids);
}

bool tells_adjacent_faces(const Face& f1, const Face& f2, bool answer) {
  return answer == std::ranges::any_of(f1.edges(), [&](const Edge& e1) {
           const std::vector reversed(e1.vertices.rbegin(), e1.vertices.rend());
           return std::ranges::count(f2.edges(), reversed, &Edge::vertices) == 1;
         });
}

bool tells_unmodified_face(const Face& source, const Face& face, bool answer) {
  return answer == std::ranges::all_of(source.edges(), [&](const Edge& e) {
           return std::ranges::count_if(face.loops, [&](const auto& loop) { return has_once(loop, e.vertices); }) == 1;
         });
}

bool tells_unmodified_edge(const Edge& e1, const Edge& e, bool answer) { return answer == is_unmodified_edge(e1, e); }

bool tells_collinear(const ThreePoints& points, bool answer) {
  return answer == one_lies_between(points[0], points[1], points[2]);
}

/// e = mk-edgetype(get-new-edgeid, ⟨v₁, v₂⟩)
bool is_newly_made(const IdsInUse& in_use, const Edge& e) {
  return e.vertices.size() == 2 && is_new_edgeid(in_use, e.id);
}

bool meets_part_of(const IdsInUse& in_use, const Edge& e1, const Edge& e2, const Edge& e) {
  return is_part_of(e1, e2, e) && is_newly_made(in_use, e);
}

vdm::Truth meets_extension_of(const IdsInUse& in_use, const Edge& e1, const Edge& e2, const Edge& e) {
  // An edge and its reverse meet the precondition, but have no result: see edge.extension-of.satisfiable.printed.
  return vdm::implies(may_extend(e1, e2) && e1.from() != e2.to(),
                      [&] { return is_extension_of(e1, e2, e) && is_newly_made(in_use, e); });
}

vdm::Truth meets_in_between(const IdsInUse& in_use, const Edge& e1, const Edge& e2, const Edge& e) {
  return vdm::implies(may_lie_between(e1, e2), [&] { return is_in_between(e1, e2, e) && is_newly_made(in_use, e); });
}

}  // namespace

std::vector<vdm::Clause> AuxiliaryClauses::all() const {
  return {get_new_edgeid, get_new_faceid,  copy_edges,      lemma_n1,
          adjacent_faces, unmodified_face, unmodified_edge, collinear,
          part_of,        extension_of,    in_between,      opposite_direction.clauses().at(0)};
}

const AuxiliaryClauses& auxiliary_clauses() {
  static const AuxiliaryClauses clauses{
      vdm::rule(as_printed("auxiliary.get-new-edgeid", "Get-new-edgeid", "3.3", "no edge has the id that is returned",
                           "∀ x ∈ Edgetype · EDGEID(x) ≠ n"),
                is_new_edgeid),
      vdm::rule(as_printed("auxiliary.get-new-faceid", "Get-new-faceid", "3.3", "no face has the id that is returned",
                           "∀ x ∈ Facetype · FACEID(x) ≠ n"),
                is_new_faceid),
      vdm::rule(as_printed("auxiliary.copy-edges", "Copy-edges", "3.3",
                           "each loop of the copy takes its edges from one loop of the face, and gives them new ids",
                           "∀ l ∈ copy · ∃! k ∈ EDGES(f) · ∀ e ∈ elems l · ∃! e₁ ∈ elems k · e = "
                           "mk-edgetype(get-new-edgeid, VERTICES(e₁))"),
                is_copy_of_edges),
      vdm::rule(
          as_printed("auxiliary.lemma-n1", "Lemma-N1", "3.4",
                     "Copy-edges returns as many edges as the face has, and as many ids",
                     "Σ len l for l ∈ copy-edges(f) = Σ len k for k ∈ EDGES(f) = card {EDGEID(e) | e in the copy}"),
          has_as_many_edges_and_ids),
      vdm::rule(as_printed("auxiliary.adjacent-faces", "Adjacent-faces", "3.3",
                           "the answer is true exactly when an edge of the first face has one reverse in the second",
                           "b ⇔ ∃ e₁ ∈ edges(f₁) · ∃! e₂ ∈ edges(f₂) · VERTICES(e₁) = rev VERTICES(e₂)"),
                tells_adjacent_faces),
      vdm::rule(as_printed("auxiliary.unmodified-face", "Unmodified-face", "3.3",
                           "the answer is true exactly when each edge of the first face is in the second once",
                           "b ⇔ ∀ e₁ ∈ edges(f₁) · ∃! l ∈ EDGES(f₂) · ∃! e₂ ∈ elems l · VERTICES(e₁) = VERTICES(e₂)"),
                tells_unmodified_face),
      vdm::rule(as_printed("auxiliary.unmodified-edge", "Unmodified-edge", "3.3",
                           "the answer is true exactly when the edges have the same ends, in either order",
                           "b ⇔ (from(e) = from(e₁) ∧ to(e) = to(e₁)) ∨ (from(e) = to(e₁) ∧ to(e) = from(e₁))"),
                tells_unmodified_edge),
      vdm::rule(as_printed("auxiliary.collinear", "Collinear", "3.3",
                           "the answer is true exactly when one of the three points lies between the others",
                           "b ⇔ p = convex-comb(q, r) ∨ q = convex-comb(p, r) ∨ r = convex-comb(p, q)"),
                tells_collinear),
      vdm::rule(as_printed("auxiliary.part-of", "Part-of", "3.3",
                           "the result has a new id, and runs from an end of the first edge to another point, on the "
                           "second",
                           "v₁ ∈ elems VERTICES(e₁) ∧ v₂ ∈ e₂ ∧ v₁ ≠ v₂ ∧ e = mk-edgetype(get-new-edgeid, ⟨v₁, v₂⟩)"),
                meets_part_of),
      vdm::rule(as_printed("auxiliary.extension-of", "Extension-of", "3.3",
                           "for collinear edges that are joined at one end, the result has a new id and spans both",
                           "to(e₁) = from(e₂) ∧ Collinear(from(e₁), to(e₁), to(e₂)) ∧ from(e₁) ≠ to(e₂) ⇒ e = "
                           "mk-edgetype(get-new-edgeid, ⟨from(e₁), to(e₂)⟩)"),
                meets_extension_of),
      vdm::rule(as_printed("auxiliary.in-between", "In-between", "3.3",
                           "if no end of the second edge is on the first, the result has a new id and runs from the "
                           "first to another point, on the second",
                           "vertices(e₂) ∩ e₁ = ∅ ⇒ v₁ ∈ e₁ ∧ v₂ ∈ e₂ ∧ v₁ ≠ v₂ ∧ e = mk-edgetype(get-new-edgeid, ⟨v₁, "
                           "v₂⟩)"),
                meets_in_between)};
  return clauses;
}

}  // namespace solidspec::solid
