#include "spec/boolean/derivation.hpp"

#include <set>

#include "spec/boolean/edge_functions.hpp"
#include "spec/solid/mesh_clauses.hpp"

namespace solidspec::solid {
namespace {

bool covers(const std::vector<FilteredPoint>& corners, const ExactPoint& normal, const ExactPoint& p) {
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const ExactPoint& from = corners[i].point;
    if (dot(cross(corners[(i + 1) % corners.size()].point - from, p - from), normal).sign() < 0) return false;
  }
  return true;
}

/// Visits the triangles that have the point.
template <class Visit>
void for_each_triangle_at(const Polyhedron& solid, const FilteredPoint& query, const Visit& visit) {
  solid.index().for_each_near({query.rough, query.rough, query.rough}, 0, [&](TriangleId id) {
    const Vertices& vertices = solid.mesh().vertices;
    const Triangle t = solid.surface().triangle(id);
    const auto way = [&](std::size_t i) { return RoughVector::between(query.rough, vertices[t[i]]); };
    if (estimate_determinant(way(0), way(1), way(2)).is_certain()) return;
    const ExactPoint normal = vertices.normal(t);
    if (dot(normal, query.point - vertices.exact(t[0])).sign() != 0) return;
    if (covers({FilteredPoint(vertices, t[0]), FilteredPoint(vertices, t[1]), FilteredPoint(vertices, t[2])}, normal,
               query.point))
      visit(id);
  });
}

std::vector<Segment> undirected_edges(const Face& face) {
  std::vector<Segment> edges = directed_edges(face);
  for (Segment& edge : edges) std::ranges::sort(edge);
  std::ranges::sort(edges);
  return edges;
}

bool may_lie_on(const Vec3& point, const Edge& edge) {
  Box box;
  for (const Point<Rational>& end : edge.vertices)
    box.add(Vec3{end.x().nearest(), end.y().nearest(), end.z().nearest()});
  return box.meets({point, point});
}

/// Whether two edges share more than a point.
bool run_together(const Edge& a, const Edge& b) {
  if (!collinear(a.from(), a.to(), b.from()) || !collinear(a.from(), a.to(), b.to())) return false;
  const auto ends = [](const Edge& e) { return std::minmax({to_triple(e.from()), to_triple(e.to())}); };
  return std::max(ends(a).first, ends(b).first) < std::min(ends(a).second, ends(b).second);
}

}  // namespace

std::vector<Segment> directed_edges(const Face& face, bool reversed) {
  std::vector<Segment> edges;
  for (const Edge& e : face.edges())
    edges.push_back({to_triple(reversed ? e.to() : e.from()), to_triple(reversed ? e.from() : e.to())});
  std::ranges::sort(edges);
  return edges;
}

Operands::Operands(const Solid& a, const Solid& b, Numbering numbering) : overlay(a, b) {
  lifted.push_back(lift(a.surface()));
  lifted.push_back(lift(b.surface(), lifted[0].next_id));
  for (Lifted& operand : lifted) {
    for (Face& face : operand.object.faces) {
      face.id = numbering.first + face.id * numbering.step;
      for (Edge& edge : face.loops | std::views::join) edge.id = numbering.first + edge.id * numbering.step;
    }
  }
}

BooleanResult::BooleanResult(std::vector<Mesh> its_meshes)
    : meshes(std::move(its_meshes)), whole(joined(meshes), {Profile::regular, 0.0}) {
  if (!unmet(facet_clause_ids, whole.verdicts()).empty()) return;
  for (const Mesh& mesh : meshes) objects.push_back(lift(Surface(mesh, Planarity(mesh, 0.0))));
}

std::size_t BooleanResult::face_count() const {
  std::size_t count = 0;
  for (const Lifted& each : objects) count += each.object.faces.size();
  return count;
}

Derivation::Derivation(Operation its_operation, const Operands& its_operands, const BooleanResult& its_result)
    : operation(its_operation), operands(its_operands), result(its_result) {
  std::vector<std::size_t> origin_of;  // By triangle of the whole.
  for (const Lifted& each : result.objects) {
    for (const std::uint32_t face : each.face_of) origin_of.push_back(faces.size() + face);
    for (const Face& face : each.object.faces) faces.push_back({&face, objects.size()});
    objects.push_back({each.object});
  }
  if (faces.empty()) return;
  find_parents(origin_of);
  for (FaceOrigin& origin : faces) {
    for (Parent& parent : origin.parents) {
      parent.has_same_edges =
          std::ranges::distance(parent.face->edges()) == std::ranges::distance(origin.face->edges()) &&
          undirected_edges(*parent.face) == undirected_edges(*origin.face);
    }
    if (origin.is_copied()) continue;
    for (const Edge& edge : origin.face->edges()) origin.edges.push_back(classified(edge));
  }
}

void Derivation::adopt(FaceOrigin& origin, std::size_t operand, const Piece& piece) const {
  const Face& face = operands.face_of(operand, piece.triangle);
  auto parent = std::ranges::find(origin.parents, &face, &Parent::face);
  if (parent == origin.parents.end()) {
    if (!parallel(face.normal, origin.face->normal)) return;
    parent = origin.parents.insert(parent, {operand, &face, face.normal.dot(origin.face->normal).sign(), {}});
  }
  if (!parent->reaches(piece.location)) parent->locations.push_back(piece.location);
}

/// The pieces of the overlay tile the faces of a right result, so one point of each piece finds every overlap. A face
/// that none of those points falls in is looked for from a point of its own.
void Derivation::find_parents(const std::vector<std::size_t>& origin_of) {
  const Overlay& overlay = operands.overlay;
  for (const std::size_t operand : {0U, 1U}) {
    for (const Piece& piece : overlay.pieces[operand]) {
      const FilteredPoint sample(middle(polygon_of(overlay.solids[operand], piece).corners));
      for_each_triangle_at(result.whole, sample, [&](TriangleId t) { adopt(faces[origin_of[t]], operand, piece); });
    }
  }
  for (TriangleId t = 0; t < origin_of.size(); ++t) {
    FaceOrigin& origin = faces[origin_of[t]];
    if (!origin.parents.empty()) continue;
    const FilteredPoint sample(middle(polygon_of(result.whole, {t, Location::outside, false, {}}).corners));
    for (const std::size_t operand : {0U, 1U}) {
      for_each_triangle_at(overlay.solids[operand], sample, [&](TriangleId u) {
        for (const Piece& piece : std::ranges::equal_range(overlay.pieces[operand], u, {}, &Piece::triangle)) {
          const ExactPoint normal = to_triple(operands.face_of(operand, u).normal);
          if (covers(polygon_of(overlay.solids[operand], piece).corners, normal, sample.point))
            adopt(origin, operand, piece);
        }
      });
    }
  }
}

std::span<const OperandEdge> Derivation::edges_through(const Point<Rational>& point) {
  const auto [entry, is_new] = edges_through_.try_emplace(to_triple(point));
  if (!is_new) return entry->second;
  const Vec3 rough = nearest(entry->first);
  for (const std::size_t operand : {0U, 1U}) {
    std::set<const Face*> near;
    operands.overlay.solids[operand].index().for_each_near(
        {rough, rough, rough}, 0, [&](TriangleId t) { near.insert(&operands.face_of(operand, t)); });
    for (const Face* face : near) {
      for (const Edge& edge : face->edges()) {
        if (may_lie_on(rough, edge) && lies_on(point, edge)) entry->second.push_back({operand, face, &edge});
      }
    }
  }
  return entry->second;
}

EdgeOrigin Derivation::classified(const Edge& edge) {
  EdgeOrigin origin{&edge, EdgeClass::none, edges_through(edge.from()), edges_through(edge.to())};
  const auto any = [](std::span<const OperandEdge> sources, const auto& holds) {
    return std::ranges::any_of(sources, [&](const OperandEdge& source) { return holds(*source.edge); });
  };
  const auto is_on_both = [&] {
    const FilteredPoint centre(to_triple(edge.from() + edge.to()) / Rational(2));
    return std::ranges::all_of(operands.overlay.solids, [&](const Polyhedron& solid) {
      bool found = false;
      for_each_triangle_at(solid, centre, [&](TriangleId /*any*/) { found = true; });
      return found;
    });
  };
  const auto runs_along = [&](const Edge& e1) { return run_together(e1, edge); };
  if (any(origin.at_from, [&](const Edge& e1) { return is_unmodified_edge(e1, edge); })) {
    origin.kind = EdgeClass::unmodified;
  } else if (any(origin.at_from,
                 [&](const Edge& e1) { return std::ranges::count(origin.at_to, &e1, &OperandEdge::edge) > 0; })) {
    origin.kind = EdgeClass::part_of;
  } else if (any(origin.at_from, runs_along) || any(origin.at_to, runs_along)) {
    origin.kind = EdgeClass::extension_of;
  } else if (is_on_both() || any(edges_through((edge.from() + edge.to()) / Rational(2)), runs_along)) {
    origin.kind = is_on_both() ? EdgeClass::in_between : EdgeClass::extension_of;
  }
  return origin;
}

}  // namespace solidspec::solid
