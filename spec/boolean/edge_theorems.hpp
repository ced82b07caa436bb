#pragma once

#include "spec/boolean/direction.hpp"
#include "spec/boolean/edge_contracts.hpp"

// What is true of the functions on edges and of the invariants of Periyasamy, sections 3.3 to 3.5, for all arguments.

namespace solidspec::solid {

/// The arguments and the result of a function on edges, and any point.
template <class Number>
struct MadeEdge {
  BOOST_HANA_DEFINE_STRUCT(MadeEdge, (TwoEdges<Number>, edges), (BareEdge<Number>, made), (Point<Number>, point));
};

inline const auto part_is_a_portion =
    of_valid_edges
        .for_claim(as_printed("edge.part-of.portion", "Part-of", "3.3",
                              "a result of Part-of that ends where the second edge cuts the first is a portion of the "
                              "first, as the function's comment says",
                              "post-Part-of(e₁, e₂, e) ∧ to(e) ∈ e₁ ∧ p ∈ e ⇒ p ∈ e₁"))
        .given("the printed postcondition",
               [](const auto& x) { return is_part_of(x.edges.first, x.edges.second, x.made); })
        .given("the result ends on the first edge too",
               [](const auto& x) { return lies_on(x.made.to(), x.edges.first); })
        .given("the point is on the result", [](const auto& x) { return lies_on(x.point, x.made); })
        .then([](const auto& x) { return lies_on(x.point, x.edges.first); });

inline const auto extension_covers_both =
    of_valid_edges
        .for_claim(repaired("edge.extension-of.covers", "Extension-of", "3.3",
                            "if the second edge goes straight on from the first, they have an extension, whose points "
                            "are exactly those of the two",
                            "runs-on(e₁, e₂) ⇒ ∃ e · post-Extension-of(e₁, e₂, e) ∧ (p ∈ e ⇔ p ∈ e₁ ∨ p ∈ e₂)"))
        .given("the second edge goes straight on",
               [](const auto& x) { return extension_of.precondition.holds(x.edges); })
        .then([](const auto& x) {
          const auto& [first, second] = x.edges;
          const auto both = x.edges.spanned();
          return is_extension_of(first, second, both) &&
                 vdm::iff(lies_on(x.point, both), lies_on(x.point, first) || lies_on(x.point, second));
        });

inline const auto corner_may_be_cut =
    of_valid_edges
        .for_claim(repaired("edge.in-between.corner", "In-between", "3.3",
                            "of two edges that make a corner, no end of the second divides the first, and a cut from "
                            "the first to the second that starts off the corner has two distinct vertices",
                            "to(e₁) = from(e₂) ∧ e₁ ∦ e₂ ∧ from(e) ∈ e₁ − {to(e₁)} ∧ to(e) ∈ e₂ ⇒ to(e₂) ∉ e₁ ∧ "
                            "from(e) ≠ to(e)"))
        .given("the edges make a corner",
               [](const auto& x) {
                 const auto& [first, second] = x.edges;
                 return vdm::equal(second.from(), first.to()) && !parallel(first.along(), second.along());
               })
        .given("the cut runs from the first to the second, and does not start at the corner",
               [](const auto& x) {
                 return is_placed_between(x.edges.first, x.edges.second, x.made) &&
                        !vdm::equal(x.made.from(), x.edges.first.to());
               })
        .then([](const auto& x) { return !lies_on(x.edges.second.to(), x.edges.first) && vdm::is_valid(x.made); });

/// Three vertices in turn on a loop.
template <class Number>
struct ThreeVertices {
  BOOST_HANA_DEFINE_STRUCT(ThreeVertices, (Point<Number>, before), (Point<Number>, at), (Point<Number>, after));
};

inline const auto admitted_corner_turns =
    vdm::theorem(as_printed("boolean.inv-facetype.any-corner", "inv-Facetype", "3.4",
                            "at three distinct vertices in turn that Intersect-face admits, the loop turns, so that "
                            "compute-normal gives a direction",
                            "p, q, r differ ∧ none is a convex-comb of the others ⇒ (q − p) × (r − q) ≠ 0"))
        .given("the vertices differ",
               [](const auto& x) {
                 return !vdm::equal(x.before, x.at) && !vdm::equal(x.at, x.after) && !vdm::equal(x.before, x.after);
               })
        .given("none lies between the others, as Intersect-face demands",
               [](const auto& x) { return !one_lies_between(x.before, x.at, x.after); })
        .then([](const auto& x) { return !is_zero(normal_of(x.before, x.at, x.after)); });

/// Two faces that run along an edge in opposite directions. Each lies to the left of its own edge.
template <class Number>
struct FacesAtAnEdge {
  BOOST_HANA_DEFINE_STRUCT(FacesAtAnEdge, (Vector<Number>, edge), (Vector<Number>, normal),
                           (Vector<Number>, other_normal));

  Vector<Number> inward() const { return normal.cross(edge); }
  Vector<Number> other_inward() const { return edge.cross(other_normal); }
};

inline const auto coplanar_neighbours_merge =
    vdm::theorem(repaired("boolean.adjacent-faces.any-edge", "Validate", "3.3",
                          "adjacent faces that are coplanar either overlap, which no faces of a solid do, or have the "
                          "same normal and continue each other across the edge, and so can be taken as one",
                          "adjacent(f, g) at e ∧ normal(f) ∥ normal(g) ⇒ side(f, e) = side(g, e) ∨ (normal(f) = "
                          "normal(g) ∧ side(f, e) = −side(g, e))"))
        .given("no vector is zero",
               [](const auto& x) { return !is_zero(x.edge) && !is_zero(x.normal) && !is_zero(x.other_normal); })
        .given("the faces are coplanar, and the edge is in their plane",
               [](const auto& x) { return parallel(x.other_normal, x.normal) && x.normal.dot(x.edge) == 0; })
        .then([](const auto& x) {
          const auto siding = x.inward().dot(x.other_inward());
          return parallel(x.inward(), x.other_inward()) &&
                 (siding > 0 || (x.normal.dot(x.other_normal) > 0 && siding < 0));
        });

inline const auto parallel_is_same_or_opposite =
    vdm::theorem({"boolean.lemma-n3.directions",
                  "two directions are parallel, which is what our clauses test, exactly when they are the same or "
                  "opposite, as the thesis puts it",
                  "d₁ × d₂ = 0 ⇔ d₁ = d₂ ∨ d₁ = reverse(d₂)"})
        .given("neither vector is zero", [](const auto& x) { return !is_zero(x.first) && !is_zero(x.second); })
        .then([](const auto& x) {
          return vdm::iff(parallel(x.first, x.second), same_direction(x.first, x.second) || x.are_opposite());
        });

/// The ids of some edges or faces, before and after one more is made.
template <class Ids, class Number>
struct OneMoreId {
  BOOST_HANA_DEFINE_STRUCT(OneMoreId, (Ids, before), (Number, id), (Ids, after));
};

inline constexpr auto are_distinct = vdm::function("are_distinct(ids)", [](const auto& ids) {
  return vdm::for_all(vdm::indices(ids), [&](const auto& j) {
    using vdm::indices_below;
    return vdm::for_all(indices_below(j), [&](const auto& i) { return ids[i] != ids[j]; });
  });
});

inline const auto new_id_keeps_ids_distinct =
    vdm::theorem({"boolean.distinct-ids.step",
                  "the step of Lemmas N1, N2 and R7: any number of distinct ids stay distinct when a new one is added",
                  "distinct(ids) ∧ (∀ x ∈ elems ids · x ≠ n) ⇒ distinct(ids ++ ⟨n⟩)",
                  {{"periyasamy:Lemma-N1", "3.4"}, {"periyasamy:Lemma-N2", "3.4"}, {"periyasamy:Lemma-R7", "3.5"}},
                  vdm::Reading::printed})
        .given("the ids so far are distinct", [](const auto& x) { return are_distinct(x.before); })
        .given("the postcondition of Get-new-edgeid or Get-new-faceid",
               [](const auto& x) { return vdm::for_all(x.before, [&](const auto& each) { return each != x.id; }); })
        .given("the new id is put after the others",
               [](const auto& x) {
                 return x.after.size() == x.before.size() + 1 && vdm::has_at(x.after, x.before.size(), x.id) &&
                        vdm::for_all(vdm::indices(x.before),
                                     [&](const auto& i) { return vdm::has_at(x.after, i, x.before[i]); });
               })
        .then([](const auto& x) { return are_distinct(x.after); });

}  // namespace solidspec::solid
