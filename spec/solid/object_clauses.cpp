#include "spec/solid/object_clauses.hpp"

#include <functional>

#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"
#include "solidspec/vdm/rules.hpp"
#include "spec/solid/object_predicates.hpp"
#include "spec/thesis.hpp"

namespace solidspec::solid {
namespace {

using vdm::exists_one;
using vdm::or_else;

const auto& rules() {
  static const auto all =
      vdm::invariant()
          .with(as_printed("thesis.h1", "H1", "3.2.1",
                           "the solid has an interior, at least four faces, and no holes in them",
                           "card faces ≥ 4 ∧ (∀ f ∈ faces · card loops(f) ≤ 1) ∧ solid.bounds-volume"),
                [](const IndexedObject& s) { return has_four_faces(s) && s.for_all_faces(has_no_holes); })
          .with(as_printed("thesis.h2", "H2", "3.2.1", "a face is enclosed by at least three edges, all in one plane",
                           "∀ f ∈ faces · card edges(f) ≥ 3 ∧ area(f) ≠ 0 ∧ ∀ p, q ∈ vertices(f) · area(f) ⊥ q − p"),
                [](const IndexedObject& s) { return s.for_all_faces(is_bounded_plane<Rational>); })
          .with(as_printed(
                    "thesis.h3", "H3", "3.2.1",
                    "a face's normal is perpendicular to its edges and tells the side of the interior",
                    "(∀ f ∈ faces · normal(f) · area(f) > 0 ∧ ∀ e ∈ edges(f) · normal(f) ⊥ e) ∧ solid.bounds-volume"),
                [](const IndexedObject& s) {
                  return s.for_all_faces(
                      [](const Face& f) { return has_perpendicular_normal(f) && runs_round_its_normal(f); });
                })
          .with(
              as_printed("thesis.h4", "H4", "3.2.1", "every face is simply connected: its edges form one closed chain",
                         "∀ f ∈ faces · ∃! l ∈ loops(f) · ∀ i · to(l[i]) = from(l[i + 1])"),
              [](const IndexedObject& s) {
                return s.for_all_faces([](const Face& f) {
                  return or_else(exists_one(f.loops, [](const auto& loop) { return !loop.empty(); }),
                                 [&] { return fault_in(f, "has " + counted(f.loops.size(), "loop")); }) &&
                         has_connected_loops(f);
                });
              })
          .with(as_printed("thesis.h5", "H5", "3.2.1", "adjacent faces have distinct normals",
                           "∀ f, g ∈ faces · adjacent(f, g) ⇒ normal(f) ≠ normal(g)"),
                [](const IndexedObject& s) {
                  return s.for_all_adjacent(
                      [](const Face& f, const Face& g) { return !same_direction(f.normal, g.normal); },
                      "has the same normal as");
                })
          .with(as_printed("thesis.h6", "H6", "3.2.1", "an edge joins two distinct points",
                           "∀ e ∈ edges · card vertices(e) = 2"),
                edges_have_two_vertices)
          .with(as_printed("thesis.h7", "H7", "3.2.1", "two edges of a face that share a vertex are not collinear",
                           "∀ f ∈ faces · ∀ d ≠ e ∈ edges(f) · vertices(d) ∩ vertices(e) ≠ ∅ ⇒ ¬(d ∥ e)"),
                [](const IndexedObject& s) { return s.for_all_faces(adjacent_edges_are_not_collinear); })
          .with(as_printed("thesis.h8", "H8", "3.2.1",
                           "every vertex is on at least two edges, and every edge on exactly two faces",
                           "(∀ v ∈ vertices · card edges(v) ≥ 2) ∧ ∀ e ∈ edges · card faces(e) = 2"),
                [](const IndexedObject& s) { return vertices_have_two_edges(s) && edges_have_two_faces(s); })
          .with(as_printed("thesis.h9", "H9", "3.3", "every edge and every face has an identifier of its own",
                           "card {id(e) | e ∈ edges} = card edges ∧ card {id(f) | f ∈ faces} = card faces"),
                [](const IndexedObject& s) {
                  IdsSeen seen;
                  return s.for_all_faces([&](const Face& f) { return has_new_edge_ids(f, seen); }) &&
                         face_ids_are_unique(s);
                })
          .with(as_printed("thesis.inv-edgetype", "inv-Edgetype", "3.4",
                           "an edge's list of vertices holds two that differ",
                           "∀ e ∈ edges · len vertices(e) = 2 ∧ vertices(e)[1] ≠ vertices(e)[2]"),
                edges_have_two_vertices)
          .with(as_printed(
                    "thesis.inv-facetype", "inv-Facetype", "3.4",
                    "a face's loops are disjoint, closed, at least three edges long and turn about its normal at "
                    "every corner, and its edge ids differ",
                    "∀ f ∈ faces · distinct edge ids ∧ (∀ k ≠ l ∈ loops(f) · vertices(k) ∩ vertices(l) = ∅) ∧ "
                    "∀ l ∈ loops(f) · len l ≥ 3 ∧ ∀ i · to(l[i]) = from(l[i + 1]) ∧ 0 ≠ l[i] × l[i + 1] ∥ normal(f)"),
                [](const IndexedObject& s) { return s.for_all_faces(is_valid_facetype); })
          .with(as_printed("thesis.inv-object", "inv-Object", "3.5",
                           "an object has at least four faces with distinct ids, each edge has its reverse in exactly "
                           "one face, and adjacent faces are not coplanar",
                           "card faces ≥ 4 ∧ distinct face ids ∧ (∀ e ∈ edges · ∃! g ∈ faces · rev e ∈ edges(g)) ∧ "
                           "∀ f, g ∈ faces · adjacent(f, g) ⇒ normal(f) ≠ ±normal(g)"),
                [](const IndexedObject& s) {
                  return has_four_faces(s) && face_ids_are_unique(s) && edges_have_one_reverse(s) &&
                         adjacent_faces_are_not_coplanar(s);
                });
  return all;
}

}  // namespace

std::vector<vdm::Clause> object_clauses() { return rules().clauses(); }

std::vector<vdm::Verdict> judge(const Object<Rational>& object) {
  const IndexedObject subject{object};
  std::vector<std::function<vdm::Verdict()>> tasks;
  rules().for_each(
      [&](const auto& rule) { tasks.emplace_back([&] { return vdm::verdict(rule.clause, rule.holds(subject)); }); });
  return collect<vdm::Verdict>(tasks.size(), [&](std::size_t i, auto& out) { out.push_back(tasks[i]()); }, 1);
}

}  // namespace solidspec::solid
