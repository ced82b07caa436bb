#include "model/boolean/auxiliaries.hpp"

#include "model/boolean/direction.hpp"

namespace solidspec::solid {
namespace {

Id id_after(const std::set<Id>& ids) { return ids.empty() ? 0 : *ids.rbegin() + 1; }

Loops copy_of_edges(const Face& face, const NewEdgeId& new_id) {
  Loops copy = face.loops;
  for (Loop<Rational>& loop : copy) {
    for (Edge& edge : loop) edge.id = new_id();
  }
  return copy;
}

bool share_an_edge(const Face& f1, const Face& f2) {
  const std::vector<Segment> reversed = directed_edges(f2, true);
  return std::ranges::any_of(directed_edges(f1),
                             [&](const Segment& edge) { return std::ranges::equal_range(reversed, edge).size() == 1; });
}

bool keeps_all_edges(const Face& source, const Face& face) {
  const std::vector<Segment> edges = directed_edges(face);
  return std::ranges::all_of(directed_edges(source),
                             [&](const Segment& edge) { return std::ranges::equal_range(edges, edge).size() == 1; });
}

std::uint64_t hash_of_edges(const Face& face) {
  std::uint64_t hash = 0;
  for (const Edge& edge : face.edges()) hash += hash_of_ends(edge);
  return hash;
}

Loops run_backwards(Loops loops) {
  for (Loop<Rational>& loop : loops) {
    std::ranges::reverse(loop);
    for (Edge& edge : loop) std::ranges::reverse(edge.vertices);
  }
  return loops;
}

}  // namespace

const Auxiliaries& reference_auxiliaries() {
  static const Auxiliaries functions{
      .get_new_edgeid = [](const IdsInUse& in_use) { return id_after(in_use.edges); },
      .get_new_faceid = [](const IdsInUse& in_use) { return id_after(in_use.faces); },
      .copy_edges = copy_of_edges,
      .adjacent_faces = share_an_edge,
      .unmodified_face = keeps_all_edges,
      .unmodified_edge = [](const Edge& e1,
                            const Edge& e) { return std::ranges::is_permutation(e1.vertices, e.vertices); },
      .collinear = [](const ThreePoints& p) { return collinear(p[0], p[1], p[2]); },
      .opposite_direction = model::opposite_direction,
      .part_of =
          [](const Edge& e1, const Edge& e2, const NewEdgeId& new_id) {
            return Edge{new_id(), {e1.from(), e2.from() == e1.from() ? e2.to() : e2.from()}};
          },
      .extension_of = [](const Edge& e1, const Edge& e2,
                         const NewEdgeId& new_id) { return Edge{new_id(), {e1.from(), e2.to()}}; },
      .in_between = [](const Edge& e1, const Edge& e2,
                       const NewEdgeId& new_id) { return Edge{new_id(), {e1.from(), e2.from()}}; }};
  return functions;
}

IdsInUse ids_of(const Operands& operands) {
  IdsInUse ids;
  for (const Lifted& operand : operands.lifted) {
    for (const Face& face : operand.object.faces) {
      ids.faces.insert(ids.faces.end(), face.id);
      for (const Edge& edge : face.edges()) ids.edges.insert(ids.edges.end(), edge.id);
    }
  }
  return ids;
}

NewEdgeId edge_ids_from(const Auxiliaries& functions, IdsInUse& in_use) {
  return [&] { return *in_use.edges.insert(in_use.edges.end(), functions.get_new_edgeid(in_use)); };
}

void identify(BooleanResult& result, const Operands& operands, const Auxiliaries& functions) {
  using Source = std::pair<std::uint64_t, const Face*>;
  std::vector<Source> sources;
  for (const Lifted& operand : operands.lifted) {
    for (const Face& face : operand.object.faces) sources.emplace_back(hash_of_edges(face), &face);
  }
  std::ranges::stable_sort(sources, {}, &Source::first);
  const auto source_of = [&](const Face& face, bool reversed) -> const Face* {
    for (const auto& [hash, source] : std::ranges::equal_range(sources, hash_of_edges(face), {}, &Source::first)) {
      if (has_edges_of(*source, face, reversed)) return source;
    }
    return nullptr;
  };
  IdsInUse in_use = ids_of(operands);
  const NewEdgeId new_edgeid = edge_ids_from(functions, in_use);
  for (Lifted& each : result.objects) {
    for (Face& face : each.object.faces) {
      face.id = *in_use.faces.insert(in_use.faces.end(), functions.get_new_faceid(in_use));
      if (const Face* const same = source_of(face, false)) {
        face.loops = functions.copy_edges(*same, new_edgeid);
      } else if (const Face* const turned = source_of(face, true)) {
        face.loops = run_backwards(functions.copy_edges(*turned, new_edgeid));
      } else {
        for (Edge& edge : face.loops | std::views::join) edge.id = new_edgeid();
      }
    }
  }
}

}  // namespace solidspec::solid
