#pragma once

#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "solidspec/vdm/validity.hpp"
#include "spec/boolean/edge_functions.hpp"
#include "spec/line_segment.hpp"
#include "spec/solid/face_clauses.hpp"
#include "spec/thesis.hpp"

// Periyasamy, sections 3.3 to 3.5, on single edges and corners. The printed postconditions of the functions on edges
// simply demand v₁ ≠ v₂, so they keep the invariant only by having no result where it would break. Here that demand
// is left out, and each precondition is one from which it follows.

namespace solidspec::solid {

/// The two vertices of an edge, which is all that these contracts speak of. Those of auxiliaries.hpp add the id.
template <class Number>
struct BareEdge {
  using Vertices = std::array<Point<Number>, 2>;
  BOOST_HANA_DEFINE_STRUCT(BareEdge, (Vertices, vertices));

  const Point<Number>& from() const { return vertices[0]; }
  const Point<Number>& to() const { return vertices[1]; }
  Vector<Number> along() const { return to() - from(); }
};

template <class Number>
auto invariant_of(const BareEdge<Number>& e) {
  return !vdm::equal(e.from(), e.to());
}

template <class Number>
struct TwoEdges {
  BOOST_HANA_DEFINE_STRUCT(TwoEdges, (BareEdge<Number>, first), (BareEdge<Number>, second));

  lines::TwoSegments<Number> segments() const { return {{first.from(), first.to()}, {second.from(), second.to()}}; }
  BareEdge<Number> spanned() const { return {{first.from(), second.to()}}; }
};

inline const auto part_of =
    vdm::operation("edge.part-of", {{"periyasamy:Part-of", "3.3"}, {"periyasamy:inv-Edgetype", "3.4"}})
        .pre(repaired("ends-clear", "Part-of", "3.3", "neither end of the first edge is on the second",
                      "vertices(e₁) ∩ e₂ = ∅"),
             [](const auto& in) { return !lies_on(in.first.from(), in.second) && !lies_on(in.first.to(), in.second); })
        .post(as_printed("placed", "Part-of", "3.3", "the result runs from an end of the first edge to the second",
                         "from(e) ∈ vertices(e₁) ∧ to(e) ∈ e₂"),
              [](const auto& in, const auto& e) { return is_placed_as_part(in.first, in.second, e); });

inline const auto extension_of =
    vdm::operation("edge.extension-of", {{"periyasamy:Extension-of", "3.3"}, {"periyasamy:inv-Edgetype", "3.4"}})
        .pre(repaired("runs-on", "Extension-of", "3.3", "the second edge goes straight on from the end of the first",
                      "to(e₁) = from(e₂) ∧ to(e₁) = convex-comb(from(e₁), to(e₂))"),
             [](const auto& in) {
               return vdm::equal(in.first.to(), in.second.from()) &&
                      is_convex_combination(in.first.from(), in.second.to(), in.first.to());
             })
        .post(as_printed("placed", "Extension-of", "3.3", "the result spans both edges",
                         "from(e) = from(e₁) ∧ to(e) = to(e₂)"),
              [](const auto& in, const auto& e) { return is_placed_as_extension(in.first, in.second, e); });

inline const auto in_between =
    vdm::operation("edge.in-between", {{"periyasamy:In-between", "3.3"}, {"periyasamy:inv-Edgetype", "3.4"}})
        .pre(repaired("apart", "In-between", "3.3", "the edges neither touch nor cross", "¬meet(e₁, e₂)"),
             [](const auto& in) { return !in.segments().meet(); })
        .post(as_printed("placed", "In-between", "3.3", "the result runs from the first edge to the second",
                         "from(e) ∈ e₁ ∧ to(e) ∈ e₂"),
              [](const auto& in, const auto& e) { return is_placed_between(in.first, in.second, e); });

template <class Number>
struct EdgesAndPoint {
  BOOST_HANA_DEFINE_STRUCT(EdgesAndPoint, (TwoEdges<Number>, edges), (Point<Number>, point));
};

inline const auto of_valid_edges =
    vdm::theorem().given("both edges meet their invariant", [](const auto& x) { return vdm::is_valid(x.edges); });

inline const auto extension_is_satisfiable_as_printed =
    of_valid_edges
        .for_claim(
            false_as_printed("edge.extension-of.satisfiable", "Extension-of", "3.3",
                             "any two collinear edges that are joined have an extension",
                             "to(e₁) = from(e₂) ∧ Collinear(from(e₁), to(e₁), to(e₂)) ⇒ ∃ e · post-Extension-of",
                             a_reading("An edge and its reverse meet the precondition, but the edge that spans them "
                                       "would end where it starts. If the second edge is understood to go on beyond "
                                       "the first, as the word extension suggests, there is always a result.",
                                       "edge.extension-of.covers")))
        .given("the printed precondition", [](const auto& x) { return may_extend(x.edges.first, x.edges.second); })
        .then([](const auto& x) {
          // The postcondition fixes both vertices, so there is one candidate.
          return is_extension_of(x.edges.first, x.edges.second, x.edges.spanned());
        });

inline const auto between_is_apart_as_printed =
    of_valid_edges
        .for_claim(false_as_printed("edge.in-between.apart", "In-between", "3.3",
                                    "the precondition assures that the edges do not intersect, as its comment says",
                                    "vertices(e₂) ∩ e₁ = ∅ ⇒ ∀ p · ¬(p ∈ e₁ ∧ p ∈ e₂)",
                                    an_error("These two edges cross in their middles, yet meet the precondition, which "
                                             "tests only the ends of the second.")))
        .given("the printed precondition", [](const auto& x) { return may_lie_between(x.edges.first, x.edges.second); })
        .then([](const auto& x) { return !x.edges.segments().have_in_common(x.point); });

/// The lemmas below are about where edges lie, whatever their ids.
template <class Number>
Edgetype<Number> edge_along(const lines::Segment<Number>& segment) {
  return {0, {segment.from, segment.to}};
}

/// Two edges in turn on a loop of any face, and that face's normal.
template <class Number>
struct FaceCorner {
  BOOST_HANA_DEFINE_STRUCT(FaceCorner, (Vector<Number>, normal), (lines::TwoSegments<Number>, edges));

  Facetype<Number> face() const { return {1, normal, {{edge_along(edges.first), edge_along(edges.second)}}}; }
};

inline const auto lemma_n3 =
    vdm::theorem(
        as_printed("boolean.lemma-n3.any-face", "Lemma-N3", "3.4",
                   "at every corner of every face that meets H3 and H4, the corner's normal is parallel to the face's",
                   "normal(f) ⊥ d, e ∧ to(d) = from(e) ⇒ compute-normal(from(d), from(e), to(e)) ∥ normal(f)"))
        .given("H3: the normal is perpendicular to the edges",
               [](const auto& x) { return has_perpendicular_normal(x.face()); })
        .given("H4: the edges are joined",
               [](const auto& x) { return vdm::equal(x.edges.first.to, x.edges.second.from); })
        .then([](const auto& x) {
          return corner_has_its_normal(x.face(), edge_along(x.edges.first), edge_along(x.edges.second));
        });

template <class Number>
struct SharedEdges {
  BOOST_HANA_DEFINE_STRUCT(SharedEdges, (Vector<Number>, normal), (Vector<Number>, other_normal),
                           (lines::TwoSegments<Number>, edges));
};

inline const auto lemma_r5 =
    vdm::theorem(repaired("boolean.lemma-r5.any-faces", "Lemma-R5", "3.5",
                          "any two edges that two faces share lie on one line, unless the faces are coplanar",
                          "f ∦ g ∧ d, e ⊆ plane(f) ∩ plane(g) ⇒ collinear(d, e)"))
        .given("the faces are not parallel", [](const auto& x) { return !parallel(x.normal, x.other_normal); })
        .given("both edges lie in both planes",
               [](const auto& x) {
                 const auto& [d, e] = x.edges;
                 return vdm::for_all(std::array{d.to, e.from, e.to}, [&, origin = d.from](const auto& p) {
                   return x.normal.dot(p - origin) == 0 && x.other_normal.dot(p - origin) == 0;
                 });
               })
        .then([](const auto& x) { return lie_on_one_line(edge_along(x.edges.first), edge_along(x.edges.second)); });

}  // namespace solidspec::solid
