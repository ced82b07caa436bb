#include "spec/solid/object_predicates.hpp"

#include <map>

#include "solidspec/support/words.hpp"

namespace solidspec::solid {
namespace {

using vdm::for_all;
using vdm::implies;
using vdm::or_else;
using vdm::Truth;
using Use = EdgeUses::Use;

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

}  // namespace

Truth has_four_faces(const IndexedObject& s) {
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

Truth edges_have_two_vertices(const IndexedObject& s) {
  return s.for_all_edges([](const Face& f, const Edge& e) {
    return or_else(has_two_distinct_vertices(e),
                   [&] { return fault_in(f, "has an edge without two distinct vertices", e.vertices); });
  });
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
Truth vertices_have_two_edges(const IndexedObject& s) {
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

Truth edges_have_two_faces(const IndexedObject& s) {
  return s.for_all_edges([&](const Face& f, const Edge& e) {
    const std::span<const Use> uses = s.uses.along(e);
    return implies(uses[0].edge == &e, [&]() -> Truth {
      if (uses.size() == 2 && uses[0].face != uses[1].face) return true;
      std::set<const Face*> faces;
      for (const Use& use : uses) faces.insert(use.face);
      return or_else(faces.size() == 2, [&] {
        return fault_in(f, "has an edge that belongs to " + counted(faces.size(), "face"), e.vertices);
      });
    });
  });
}

Truth edges_have_one_reverse(const IndexedObject& s) {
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

Truth has_new_edge_ids(const Face& f, IdsSeen& seen) {
  return for_all(f.edges(), [&](const Edge& e) {
    return or_else(seen.is_new(e.id), [&] { return fault_in(f, fmt::format("reuses edge id {}", e.id), e.vertices); });
  });
}

Truth face_ids_are_unique(const IndexedObject& s) {
  IdsSeen seen;
  return s.for_all_faces([&](const Face& f) {
    return or_else(seen.is_new(f.id), [&] { return fault_in(f, "shares its id with another"); });
  });
}

Truth has_loops_of_three_edges(const Face& f) {
  return for_all(f.loops, [&](const Loop<Rational>& loop) {
    return or_else(loop.size() >= 3, [&] { return fault_in(f, "has a loop of fewer than three edges"); });
  });
}

Truth adjacent_faces_are_not_coplanar(const IndexedObject& s) {
  return s.for_all_adjacent([](const Face& f, const Face& g) { return !parallel(f.normal, g.normal); },
                            "is coplanar with");
}

Truth is_valid_facetype(const Face& f) {
  IdsSeen seen;
  return has_new_edge_ids(f, seen) && has_loops_of_three_edges(f) && has_connected_loops(f) &&
         turns_about_its_normal(f) && loops_are_disjoint(f);
}

}  // namespace solidspec::solid
