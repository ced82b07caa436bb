#include <map>

#include "spec/boolean/claim.hpp"
#include "spec/boolean/edge_functions.hpp"
#include "spec/boolean/errata.hpp"
#include "spec/thesis.hpp"

namespace solidspec::solid {
namespace {

using vdm::for_all;
using vdm::implies;
using vdm::or_else;
using vdm::Truth;

auto of_each_object(Truth (*holds)(const IndexedObject&)) {
  return [=](const Derivation& d, bool /*is_exact*/) { return for_all_objects(d, holds); };
}

auto of_each_face(Truth (*holds)(const Face&)) {
  return [=](const Derivation& d, bool /*is_exact*/) -> Truth {
    return for_all(d.faces, [&](const FaceOrigin& f) { return holds(*f.face); });
  };
}

Truth has_distinct_edge_ids(const FaceOrigin& origin) {
  IdsSeen seen;
  return has_new_edge_ids(*origin.face, seen);
}

Truth corners_have_its_normal(const Face& f) {
  return for_all_corners(f, [&](const Edge& d, const Edge& e) { return corner_has_its_normal(f, d, e); });
}

/// Two loops that met twice would cut the face in two.
Truth loops_meet_at_most_once(const Face& f) {
  if (f.loops.size() < 2) return true;
  std::map<ExactPoint, std::vector<const Loop<Rational>*>> loops_at;
  std::set<std::pair<const Loop<Rational>*, const Loop<Rational>*>> met;
  return for_all(f.loops, [&](const Loop<Rational>& loop) {
    return for_all(loop, [&](const Edge& e) {
      auto& earlier = loops_at[to_triple(e.from())];
      const bool is_first_meeting = std::ranges::all_of(
          earlier, [&](const auto* other) { return other != &loop && met.emplace(other, &loop).second; });
      earlier.push_back(&loop);
      return or_else(is_first_meeting, [&] { return fault_in(f, "has loops that meet twice", {e.from()}); });
    });
  });
}

std::map<ExactPoint, std::size_t> count_departures(const Object<Rational>& object) {
  std::map<ExactPoint, std::size_t> departures;
  for (const Face& f : object.faces) {
    for (const Edge& e : f.edges()) ++departures[to_triple(e.from())];
  }
  return departures;
}

/// A straight corner is needed only where more than one line of edges passes through the vertex.
Truth straight_corners_are_needed(const IndexedObject& s) {
  std::map<ExactPoint, std::size_t> departures;
  return s.for_all_faces([&](const Face& f) {
    return for_all_corners(f, [&](const Edge& d, const Edge& e) -> Truth {
      if (!parallel(d.along(), e.along())) return true;
      if (departures.empty()) departures = count_departures(s.object);
      const bool is_needed =
          departures[to_triple(e.from())] > s.uses.along(e).size() || s.uses.along(d).size() != s.uses.along(e).size();
      return or_else(is_needed && d.along().dot(e.along()) > 0,
                     [&] { return fault_in(f, "has a needless vertex in a straight side", {e.from()}); });
    });
  });
}

Truth edges_are_balanced(const IndexedObject& s) {
  return s.for_all_edges([&](const Face& f, const Edge& e) {
    const auto uses = s.uses.along(e);
    return or_else(2 * std::ranges::count(uses, true, &EdgeUses::Use::is_reversed) == std::ssize(uses),
                   [&] { return fault_in(f, "has an edge that is not run equally often each way", e.vertices); });
  });
}

/// `holds(f, g, first, later)` for each edge after the first that two faces share.
template <class Predicate>
Truth for_all_further_edges(const IndexedObject& s, std::string_view otherwise, const Predicate& holds) {
  return s.for_all_faces([&](const Face& f) {
    std::map<const Face*, const Edge*> first_shared;
    return for_all(f.edges(), [&](const Edge& e) {
      return for_all(s.uses.along(e), [&](const EdgeUses::Use& g) {
        return implies(g.is_reversed && g.face > &f, [&] {
          const Edge& first = *first_shared.try_emplace(g.face, &e).first->second;
          return or_else(&first == &e || holds(f, *g.face, first, e),
                         [&] { return fault_in(f, otherwise, {first.from(), first.to(), e.from(), e.to()}); });
        });
      });
    });
  });
}

Truth is_right_for_an_empty_operand(const Derivation& d, bool is_exact) {
  const auto& [a, b] = d.operands.overlay.solids;
  return implies(a.is_empty() || b.is_empty(), [&] {
    const bool is_empty = !contains(d.operation, !a.is_empty(), !b.is_empty());
    return or_else(is_empty ? d.result.whole.is_empty() : is_exact, [&] {
      return vdm::Witness{is_empty ? "the result is not empty" : "the result is not the operand that is not empty"};
    });
  });
}

Truth has_no_dangling_face(const Derivation& d, bool /*is_exact*/) {
  Truth all = d.faces.empty() ? Truth::vacuous() : Truth(true);
  for (const vdm::Verdict& verdict : d.result.whole.verdicts()) {
    // A facet that is no plane polygon has no two sides to ask about.
    if (verdict.status == vdm::Status::violated && verdict.clause.id.starts_with("face.")) return Truth::vacuous();
    if (verdict.status == vdm::Status::violated) all.add_fault([&] { return verdict.witnesses.at(0); });
  }
  return all;
}

}  // namespace

std::vector<Claim> lemma_claims() {
  return {
      vdm::rule(as_printed("boolean.inv-edgetype", "inv-Edgetype", "3.4",
                           "every edge of the result has two distinct vertices",
                           "∀ e ∈ edges(R) · len vertices(e) = 2 ∧ from(e) ≠ to(e)"),
                of_each_object(edges_have_two_vertices)),
      vdm::rule(false_as_printed("boolean.inv-facetype", "inv-Facetype", "3.4",
                                 "every face of the result has disjoint loops with no straight corner",
                                 "∀ f ∈ faces(R) · inv-Facetype(f)", errata::inv_facetype),
                of_each_face(is_valid_facetype)),
      vdm::rule(
          repaired("boolean.inv-facetype", "inv-Facetype", "3.4",
                   "two loops of a face meet at most once, and a corner is straight only where another edge ends",
                   "∀ f ∈ faces(R) · (∀ k ≠ l ∈ loops(f) · card vertices(k) ∩ vertices(l) ≤ 1) ∧ ∀ straight corner v · "
                   "another edge ends at v"),
          of_each_object([](const IndexedObject& s) {
            return s.for_all_faces(loops_meet_at_most_once) && straight_corners_are_needed(s);
          })),
      vdm::rule(as_printed("boolean.lemma-n1", "Lemma-N1", "3.4", "a copied face has as many edge ids as edges",
                           "∀ f ∈ copied · card edges(f) = card {id(e) | e ∈ edges(f)}"),
                [](const Derivation& d, bool) { return for_all_faces(d, copied, has_distinct_edge_ids); }),
      vdm::rule(as_printed("boolean.lemma-n2", "Lemma-N2", "3.4", "the edges of a created face have distinct ids",
                           "∀ f ∈ created · card edges(f) = card {id(e) | e ∈ edges(f)}"),
                [](const Derivation& d, bool) { return for_all_faces(d, created, has_distinct_edge_ids); }),
      vdm::rule(as_printed("boolean.lemma-n3", "Lemma-N3", "3.4",
                           "the normal of any two adjacent edges is parallel to that of their face",
                           "∀ f ∈ faces(R) · ∀ d, e in turn on a loop · d × e ∥ normal(f)"),
                of_each_face(corners_have_its_normal)),
      vdm::rule(as_printed("boolean.lemma-n4", "Lemma-N4", "3.4", "every loop has at least three edges",
                           "∀ f ∈ faces(R) · ∀ l ∈ loops(f) · len l ≥ 3"),
                of_each_face(has_loops_of_three_edges)),
      vdm::rule(as_printed("boolean.lemma-r1", "Lemma-R1", "3.5",
                           "with an empty operand, the result is the other operand or is empty",
                           "A ∪* ∅ = ∅ ∪* A = A −* ∅ = A ∧ A ∩* ∅ = ∅ ∩* A = ∅ −* A = ∅"),
                is_right_for_an_empty_operand),
      vdm::rule(
          as_printed("boolean.lemma-r2", "Lemma-R2", "3.5",
                     "the result has no dangling edge: each is a link of a closed loop that does not turn back on it",
                     "∀ d, e in turn on a loop · to(d) = from(e) ∧ to(e) ≠ from(d)"),
          of_each_face([](const Face& f) {
            return has_connected_loops(f) && for_all_corners(f, [&](const Edge& d, const Edge& e) {
                     return or_else(d.from() != e.to(),
                                    [&] { return fault_in(f, "has a loop that turns back on an edge", e.vertices); });
                   });
          })),
      vdm::rule(as_printed("boolean.lemma-r3", "Lemma-R3", "3.5",
                           "the result has no dangling face: each has the interior behind it and the exterior in "
                           "front, which is what the mesh clauses on its surface together say",
                           "∀ f ∈ faces(R) · winding behind f = 1 ∧ winding in front of f = 0"),
                has_no_dangling_face),
      vdm::rule(false_as_printed("boolean.lemma-r4", "Lemma-R4", "3.5",
                                 "every edge of the result belongs to exactly two faces",
                                 "∀ e ∈ edges(R) · card faces(e) = 2", errata::lemma_r4),
                of_each_object(edges_have_two_faces)),
      vdm::rule(
          repaired("boolean.lemma-r4", "Lemma-R4", "3.5", "every edge of the result is run equally often each way",
                   "∀ (p, q) ∈ edges(R) · runs(p, q) = runs(q, p)"),
          of_each_object(edges_are_balanced)),
      vdm::rule(false_as_printed("boolean.lemma-r5", "Lemma-R5", "3.5", "adjacent faces share exactly one edge",
                                 "∀ f, g ∈ faces(R) · card (edges(f) ∩ rev edges(g)) ≤ 1", errata::lemma_r5),
                of_each_object([](const IndexedObject& s) {
                  return for_all_further_edges(s, "shares two edges with one neighbour",
                                               [](const auto&...) { return false; });
                })),
      vdm::rule(repaired("boolean.lemma-r5", "Lemma-R5", "3.5",
                         "the edges that two faces share lie on one line, unless the faces are coplanar",
                         "∀ f ∦ g ∈ faces(R) · ∀ d, e ∈ edges(f) ∩ rev edges(g) · collinear(d, e)"),
                of_each_object([](const IndexedObject& s) {
                  return for_all_further_edges(s, "shares edges on two lines with one neighbour",
                                               [](const Face& f, const Face& g, const Edge& d, const Edge& e) {
                                                 return parallel(f.normal, g.normal) || lie_on_one_line(d, e);
                                               });
                })),
      vdm::rule(as_printed("boolean.lemma-r6", "Lemma-R6", "3.5", "every object of the result has at least four faces",
                           "∀ s ∈ R · card faces(s) ≥ 4"),
                of_each_object(has_four_faces)),
      vdm::rule(as_printed("boolean.lemma-r7", "Lemma-R7", "3.5", "the faces of an object have distinct ids",
                           "∀ s ∈ R · card faces(s) = card {id(f) | f ∈ faces(s)}"),
                of_each_object(face_ids_are_unique)),
  };
}

}  // namespace solidspec::solid
