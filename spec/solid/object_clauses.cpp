#include "solidspec/spec/solid/object_clauses.hpp"

#include <functional>
#include <map>
#include <set>

#include "solidspec/spec/solid/edge_uses.hpp"
#include "solidspec/spec/solid/face_clauses.hpp"
#include "solidspec/spec/support/parallel.hpp"
#include "solidspec/spec/support/words.hpp"
#include "solidspec/spec/vdm/rules.hpp"

namespace solidspec::solid {
namespace {

using vdm::exists_one;
using vdm::for_all;
using vdm::implies;
using vdm::or_else;
using vdm::Truth;

using Edge = Edgetype<Rational>;
using Face = Facetype<Rational>;
using Use = EdgeUses::Use;

struct Subject {
  const Object<Rational>& object;
  EdgeUses uses{object};

  template <class Predicate>
  Truth for_all_faces(const Predicate& holds) const {
    return for_all(object.faces, holds);
  }

  template <class Predicate>
  Truth for_all_edges(const Predicate& holds) const {
    return for_all_faces([&](const Face& f) { return for_all(f.edges(), [&](const Edge& e) { return holds(f, e); }); });
  }

  /// `holds(f, g)` for each two faces that run along an edge in opposite directions.
  template <class Predicate>
  Truth for_all_adjacent(const Predicate& holds, std::string_view otherwise) const {
    return for_all_edges([&](const Face& f, const Edge& e) {
      return for_all(uses.along(e), [&](const Use& g) {
        return or_else(!g.is_reversed || g.face <= &f || holds(f, *g.face), [&] {
          vdm::Witness witness = fault_in(f, fmt::format("{} its neighbour", otherwise), e.vertices);
          witness.facets.push_back(g.face->id);
          return witness;
        });
      });
    });
  }
};

vdm::Clause printed(std::string id, const std::string& item, std::string section, std::string statement,
                    std::string formula) {
  return {std::move(id),
          std::move(statement),
          std::move(formula),
          {{"periyasamy:" + item, std::move(section)}},
          vdm::Reading::printed};
}

Truth has_four_faces(const Subject& s) {
  return or_else(s.object.faces.size() >= 4, [&] {
    const std::string message = "the object has only " + counted(s.object.faces.size(), "face");
    vdm::Witness witness = s.object.faces.empty() ? vdm::Witness{} : fault_in(s.object.faces[0], "");
    witness.message = message;
    return witness;
  });
}

Truth has_no_holes(const Face& f) {
  return or_else(f.loops.size() <= 1, [&] { return fault_in(f, "has " + counted(f.loops.size() - 1, "hole")); });
}

Truth edges_have_two_vertices(const Subject& s) {
  return s.for_all_edges([](const Face& f, const Edge& e) {
    return or_else(has_two_distinct_vertices(e),
                   [&] { return fault_in(f, "has an edge without two distinct vertices", e.vertices); });
  });
}

/// For each vertex of the face, the edges that have it.
std::map<ExactPoint, std::vector<const Edge*>> edges_by_vertex(const Face& f) {
  std::map<ExactPoint, std::vector<const Edge*>> found;
  for (const Edge& e : f.edges()) {
    for (const auto& p : e.vertices) {
      auto& edges = found[to_triple(p)];
      if (edges.empty() || edges.back() != &e) edges.push_back(&e);
    }
  }
  return found;
}

Truth adjacent_edges_are_not_collinear(const Face& f) {
  Truth all;
  for (const auto& [vertex, edges] : edges_by_vertex(f)) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) all &= are_not_collinear(f, *edges[j], *edges[i]);
    }
  }
  return all;
}

Truth loops_are_disjoint(const Face& f) {
  std::map<ExactPoint, const Loop<Rational>*> owners;
  return for_all(f.loops, [&](const Loop<Rational>& loop) {
    return for_all(loop, [&](const Edge& e) {
      return or_else(f.loops.size() == 1 || owners.try_emplace(to_triple(e.from()), &loop).first->second == &loop,
                     [&] { return fault_in(f, "has two loops that share a vertex", {e.from()}); });
    });
  });
}

/// A vertex that lies on one edge of its face needs a second edge elsewhere. Only a loop with a gap has such vertices.
Truth vertices_have_two_edges(const Subject& s) {
  if (s.for_all_faces([](const Face& f) {
        return has_connected_loops(f) && !vdm::exists(f.loops, [](const auto& loop) { return loop.size() < 2; });
      }))
    return true;
  std::map<ExactPoint, std::size_t> edge_counts;
  for (const Face& f : s.object.faces) {
    for (const auto& [vertex, edges] : edges_by_vertex(f)) edge_counts[vertex] += edges.size();
  }
  return s.for_all_edges([&](const Face& f, const Edge& e) {
    return for_all(e.vertices, [&](const Point<Rational>& p) {
      return or_else(edge_counts[to_triple(p)] >= 2,
                     [&] { return fault_in(f, "has a vertex on one edge alone", {p}); });
    });
  });
}

Truth edges_have_two_faces(const Subject& s) {
  return s.for_all_edges([&](const Face& f, const Edge& e) {
    const std::vector<Use> uses = s.uses.along(e);
    return implies(uses[0].edge == &e, [&] {
      std::set<const Face*> faces;
      for (const Use& use : uses) faces.insert(use.face);
      return or_else(faces.size() == 2, [&] {
        return fault_in(f, "has an edge that belongs to " + counted(faces.size(), "face"), e.vertices);
      });
    });
  });
}

Truth edges_have_one_reverse(const Subject& s) {
  return s.for_all_edges([&](const Face& f, const Edge& e) {
    std::set<std::ptrdiff_t> faces;
    for (const Use& use : s.uses.along(e)) {
      if (use.is_reversed) faces.insert(use.face - s.object.faces.data());
    }
    return or_else(faces.size() == 1, [&] {
      return fault_in(f, "has an edge whose reverse is in " + counted(faces.size(), "face"), e.vertices);
    });
  });
}

/// A test that passes once for each id.
class IdsSeen {
 public:
  bool is_new(Id id) {
    const std::size_t before = seen_.size();
    seen_.insert(seen_.end(), id);
    return seen_.size() > before;
  }

 private:
  std::set<Id> seen_;
};

Truth has_new_edge_ids(const Face& f, IdsSeen& seen) {
  return for_all(f.edges(), [&](const Edge& e) {
    return or_else(seen.is_new(e.id), [&] { return fault_in(f, fmt::format("reuses edge id {}", e.id), e.vertices); });
  });
}

Truth face_ids_are_unique(const Subject& s) {
  IdsSeen seen;
  return s.for_all_faces([&](const Face& f) {
    return or_else(seen.is_new(f.id), [&] { return fault_in(f, "shares its id with another"); });
  });
}

Truth is_valid_facetype(const Face& f) {
  IdsSeen seen;
  const Truth long_enough = for_all(f.loops, [&](const Loop<Rational>& loop) {
    return or_else(loop.size() >= 3, [&] { return fault_in(f, "has a loop of fewer than three edges"); });
  });
  return has_new_edge_ids(f, seen) && long_enough && has_connected_loops(f) && turns_about_its_normal(f) &&
         loops_are_disjoint(f);
}

const auto& rules() {
  static const auto all =
      vdm::invariant()
          .with(printed("thesis.h1", "H1", "3.2.1",
                        "the solid has an interior, at least four faces, and no holes in them",
                        "card faces ≥ 4 ∧ (∀ f ∈ faces · card loops(f) ≤ 1) ∧ solid.bounds-volume"),
                [](const Subject& s) { return has_four_faces(s) && s.for_all_faces(has_no_holes); })
          .with(printed("thesis.h2", "H2", "3.2.1", "a face is enclosed by at least three edges, all in one plane",
                        "∀ f ∈ faces · card edges(f) ≥ 3 ∧ area(f) ≠ 0 ∧ ∀ p, q ∈ vertices(f) · area(f) ⊥ q − p"),
                [](const Subject& s) { return s.for_all_faces(is_bounded_plane<Rational>); })
          .with(
              printed("thesis.h3", "H3", "3.2.1",
                      "a face's normal is perpendicular to its edges and tells the side of the interior",
                      "(∀ f ∈ faces · normal(f) · area(f) > 0 ∧ ∀ e ∈ edges(f) · normal(f) ⊥ e) ∧ solid.bounds-volume"),
              [](const Subject& s) {
                return s.for_all_faces(
                    [](const Face& f) { return has_perpendicular_normal(f) && runs_round_its_normal(f); });
              })
          .with(printed("thesis.h4", "H4", "3.2.1", "every face is simply connected: its edges form one closed chain",
                        "∀ f ∈ faces · ∃! l ∈ loops(f) · ∀ i · to(l[i]) = from(l[i + 1])"),
                [](const Subject& s) {
                  return s.for_all_faces([](const Face& f) {
                    return or_else(exists_one(f.loops, [](const auto& loop) { return !loop.empty(); }),
                                   [&] { return fault_in(f, "has " + counted(f.loops.size(), "loop")); }) &&
                           has_connected_loops(f);
                  });
                })
          .with(printed("thesis.h5", "H5", "3.2.1", "adjacent faces have distinct normals",
                        "∀ f, g ∈ faces · adjacent(f, g) ⇒ normal(f) ≠ normal(g)"),
                [](const Subject& s) {
                  return s.for_all_adjacent(
                      [](const Face& f, const Face& g) { return !same_direction(f.normal, g.normal); },
                      "has the same normal as");
                })
          .with(printed("thesis.h6", "H6", "3.2.1", "an edge joins two distinct points",
                        "∀ e ∈ edges · card vertices(e) = 2"),
                edges_have_two_vertices)
          .with(printed("thesis.h7", "H7", "3.2.1", "two edges of a face that share a vertex are not collinear",
                        "∀ f ∈ faces · ∀ d ≠ e ∈ edges(f) · vertices(d) ∩ vertices(e) ≠ ∅ ⇒ ¬(d ∥ e)"),
                [](const Subject& s) { return s.for_all_faces(adjacent_edges_are_not_collinear); })
          .with(printed("thesis.h8", "H8", "3.2.1",
                        "every vertex is on at least two edges, and every edge on exactly two faces",
                        "(∀ v ∈ vertices · card edges(v) ≥ 2) ∧ ∀ e ∈ edges · card faces(e) = 2"),
                [](const Subject& s) { return vertices_have_two_edges(s) && edges_have_two_faces(s); })
          .with(printed("thesis.h9", "H9", "3.3", "every edge and every face has an identifier of its own",
                        "card {id(e) | e ∈ edges} = card edges ∧ card {id(f) | f ∈ faces} = card faces"),
                [](const Subject& s) {
                  IdsSeen seen;
                  return s.for_all_faces([&](const Face& f) { return has_new_edge_ids(f, seen); }) &&
                         face_ids_are_unique(s);
                })
          .with(
              printed("thesis.inv-edgetype", "inv-Edgetype", "3.4", "an edge's list of vertices holds two that differ",
                      "∀ e ∈ edges · len vertices(e) = 2 ∧ vertices(e)[1] ≠ vertices(e)[2]"),
              edges_have_two_vertices)
          .with(
              printed("thesis.inv-facetype", "inv-Facetype", "3.4",
                      "a face's loops are disjoint, closed, at least three edges long and turn about its normal at "
                      "every corner, and its edge ids differ",
                      "∀ f ∈ faces · distinct edge ids ∧ (∀ k ≠ l ∈ loops(f) · vertices(k) ∩ vertices(l) = ∅) ∧ "
                      "∀ l ∈ loops(f) · len l ≥ 3 ∧ ∀ i · to(l[i]) = from(l[i + 1]) ∧ 0 ≠ l[i] × l[i + 1] ∥ normal(f)"),
              [](const Subject& s) { return s.for_all_faces(is_valid_facetype); })
          .with(printed("thesis.inv-object", "inv-Object", "3.5",
                        "an object has at least four faces with distinct ids, each edge has its reverse in exactly "
                        "one face, and adjacent faces are not coplanar",
                        "card faces ≥ 4 ∧ distinct face ids ∧ (∀ e ∈ edges · ∃! g ∈ faces · rev e ∈ edges(g)) ∧ "
                        "∀ f, g ∈ faces · adjacent(f, g) ⇒ normal(f) ≠ ±normal(g)"),
                [](const Subject& s) {
                  return has_four_faces(s) && face_ids_are_unique(s) && edges_have_one_reverse(s) &&
                         s.for_all_adjacent([](const Face& f, const Face& g) { return !parallel(f.normal, g.normal); },
                                            "is coplanar with");
                });
  return all;
}

}  // namespace

std::vector<vdm::Clause> object_clauses() { return rules().clauses(); }

std::vector<vdm::Verdict> judge(const Object<Rational>& object) {
  const Subject subject{object};
  std::vector<std::function<vdm::Verdict()>> tasks;
  rules().for_each(
      [&](const auto& rule) { tasks.emplace_back([&] { return vdm::verdict(rule.clause, rule.holds(subject)); }); });
  return collect<vdm::Verdict>(tasks.size(), [&](std::size_t i, auto& out) { out.push_back(tasks[i]()); }, 1);
}

}  // namespace solidspec::solid
