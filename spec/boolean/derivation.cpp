#include "spec/boolean/derivation.hpp"

#include "geometry/locate.hpp"
#include "solidspec/support/parallel.hpp"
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

/// Visits the triangles that have the point, and perhaps some that it misses by a rounding error.
template <class Visit>
void for_each_triangle_near(const Polyhedron& solid, const FilteredPoint& query, const Visit& visit) {
  solid.index().for_each_near({query.rough, query.rough, query.rough}, 0, [&](TriangleId id) {
    const Vertices& vertices = solid.mesh().vertices;
    const Triangle t = solid.surface().triangle(id);
    if (may_be_in_plane(query.rough, vertices, t) && has_coplanar_point(vertices, t, query)) visit(id);
  });
}

bool is_on_boundary(const Polyhedron& solid, const FilteredPoint& query) {
  bool found = false;
  for_each_triangle_near(solid, query, [&](TriangleId id) {
    const Vertices& vertices = solid.mesh().vertices;
    const Triangle t = solid.surface().triangle(id);
    found = found || dot(vertices.normal(t), query.point - vertices.exact(t[0])).sign() == 0;
  });
  return found;
}

bool has_corner_at(const Polyhedron& solid, TriangleId t, const Vertices& vertices, VertexId v) {
  return std::ranges::any_of(solid.surface().triangle(t), [&](VertexId own) {
    return solid.mesh().vertices[own] == vertices[v] && solid.mesh().vertices.exact(own) == vertices.exact(v);
  });
}

/// Finds the triangle of a solid that has the same corners as one of another solid.
class TwinSearch {
 public:
  explicit TwinSearch(const Polyhedron& solid) : solid_(solid), by_hash_(solid.surface().size()) {
    for (TriangleId t = 0; t < by_hash_.size(); ++t) by_hash_[t] = {hash_of_corners(solid, t), t};
    std::ranges::sort(by_hash_);
  }

  std::optional<TriangleId> twin_of(const Polyhedron& other, TriangleId u) const {
    const auto found = std::ranges::lower_bound(by_hash_, std::pair(hash_of_corners(other, u), TriangleId{0}));
    const auto is_shared = [&](VertexId v) { return has_corner_at(solid_, found->second, other.mesh().vertices, v); };
    if (found == by_hash_.end() || !std::ranges::all_of(other.surface().triangle(u), is_shared)) return std::nullopt;
    return found->second;
  }

 private:
  static std::uint64_t hash_of_corners(const Polyhedron& solid, TriangleId t) {
    std::uint64_t hash = 0;
    for (const VertexId v : solid.surface().triangle(t)) hash += solidspec::hash_of(solid.mesh().vertices[v]);
    return hash;
  }

  const Polyhedron& solid_;
  std::vector<std::pair<std::uint64_t, TriangleId>> by_hash_;
};

/// The sign of the dot product of two parallel vectors.
int sense_of_parallels(const Vector<Rational>& u, const Vector<Rational>& v) {
  for (int axis = 0; axis < 3; ++axis) {
    if (u[axis].sign() != 0) return u[axis].sign() * v[axis].sign();
  }
  return 0;
}

/// Whether two edges share more than a point.
bool run_together(const Edge& a, const Edge& b) {
  if (!collinear(a.from(), a.to(), b.from()) || !collinear(a.from(), a.to(), b.to())) return false;
  const auto ends = [](const Edge& e) { return std::minmax({to_triple(e.from()), to_triple(e.to())}); };
  return std::max(ends(a).first, ends(b).first) < std::min(ends(a).second, ends(b).second);
}

}  // namespace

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
  objects.resize(meshes.size());
  const auto lift_object = [&](std::size_t i) {
    objects[i] = meshes.size() == 1 ? lift(whole.surface()) : lift(Surface(meshes[i], Planarity(meshes[i], 0.0)));
  };
  for_each_index(meshes.size(), lift_object, 16);
}

std::size_t BooleanResult::face_count() const {
  std::size_t count = 0;
  for (const Lifted& each : objects) count += each.object.faces.size();
  return count;
}

Derivation::Derivation(Operation its_operation, const Operands& its_operands, const BooleanResult& its_result)
    : operation(its_operation), operands(its_operands), result(its_result) {
  std::vector<std::size_t> origin_of;  // By triangle of the whole.
  for (std::size_t object = 0; object < result.objects.size(); ++object) {
    const Lifted& each = result.objects[object];
    for (const std::uint32_t face : each.face_of) origin_of.push_back(faces.size() + face);
    for (const Face& face : each.object.faces) faces.push_back({&face, object});
  }
  const auto index_objects = [&] {
    for (const Lifted& each : result.objects) objects.push_back({each.object});
  };
  in_parallel(index_objects, [&] {
    if (!faces.empty()) find_parents(origin_of);
    for (FaceOrigin& origin : faces) {
      for (Parent& parent : origin.parents) parent.has_same_edges = has_undirected_edges_of(*parent.face, *origin.face);
      if (origin.is_copied()) continue;
      for (const Edge& edge : origin.face->edges()) origin.edges.push_back(classified(edge));
    }
  });
}

/// The piece is near a triangle of the face, and overlaps it if they lie in one plane.
void Derivation::adopt(FaceOrigin& origin, TriangleId triangle, std::size_t operand, const Piece& piece) const {
  const Face& face = operands.face_of(operand, piece.triangle);
  auto parent = std::ranges::find(origin.parents, &face, &Parent::face);
  if (parent == origin.parents.end()) {
    const Vertices& vertices = result.whole.mesh().vertices;
    const VertexId corner = result.whole.surface().triangle(triangle)[0];
    if (!parallel(face.normal, origin.face->normal)) return;
    if (!has_corner_at(operands.overlay.solids[operand], piece.triangle, vertices, corner) &&
        face.normal.dot(to_vector(vertices.exact(corner)) - face.loops.at(0).at(0).from()).sign() != 0)
      return;
    parent = origin.parents.insert(parent, {operand, &face, sense_of_parallels(face.normal, origin.face->normal), {}});
  }
  if (!parent->reaches(piece.location)) parent->locations.push_back(piece.location);
}

/// The pieces of the overlay tile the faces of a right result, so one point of each piece finds every overlap. A face
/// that none of those points falls in is looked for from a point of its own.
void Derivation::find_parents(const std::vector<std::size_t>& origin_of) {
  const Overlay& overlay = operands.overlay;
  const TwinSearch twins(result.whole);
  // No triangles of a valid result overlap, so a triangle that is kept whole overlaps no other.
  const bool is_valid = result.whole.is_valid();
  using Overlap = std::pair<TriangleId, const Piece*>;
  for (const std::size_t operand : {0U, 1U}) {
    const Polyhedron& solid = overlay.solids[operand];
    const auto find_overlaps = [&](std::size_t i, std::vector<Overlap>& out) {
      const Piece& piece = overlay.pieces[operand][i];
      const auto add = [&](TriangleId t) { out.emplace_back(t, &piece); };
      if (const auto twin = is_valid ? twins.twin_of(solid, piece.triangle) : std::nullopt) return add(*twin);
      for_each_triangle_near(result.whole, FilteredPoint(middle(polygon_of(solid, piece).corners)), add);
    };
    for (const auto& [t, piece] : collect<Overlap>(overlay.pieces[operand].size(), find_overlaps, 512))
      adopt(faces[origin_of[t]], t, operand, *piece);
  }
  for (TriangleId t = 0; t < origin_of.size(); ++t) {
    FaceOrigin& origin = faces[origin_of[t]];
    if (!origin.parents.empty()) continue;
    const FilteredPoint sample(middle(polygon_of(result.whole, {t, Location::outside, false, {}}).corners));
    for (const std::size_t operand : {0U, 1U}) {
      for_each_triangle_near(overlay.solids[operand], sample, [&](TriangleId u) {
        for (const Piece& piece : std::ranges::equal_range(overlay.pieces[operand], u, {}, &Piece::triangle)) {
          const ExactPoint normal = to_triple(operands.face_of(operand, u).normal);
          if (covers(polygon_of(overlay.solids[operand], piece).corners, normal, sample.point))
            adopt(origin, t, operand, piece);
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
    std::vector<const Face*> near;
    operands.overlay.solids[operand].index().for_each_near(
        {rough, rough, rough}, 0, [&](TriangleId t) { near.push_back(&operands.face_of(operand, t)); });
    std::ranges::sort(near);
    near.erase(std::ranges::unique(near).begin(), near.end());
    for (const Face* face : near) {
      edge_search_.for_each_near(*face, rough, [&](const Edge& edge) {
        if (lies_on(point, edge)) entry->second.push_back({operand, face, &edge});
      });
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
    return std::ranges::all_of(operands.overlay.solids,
                               [&](const Polyhedron& solid) { return is_on_boundary(solid, centre); });
  };
  // An edge through both ends is in both lists, and the tip of a cone has a long one.
  const auto [few, many] =
      std::minmax(origin.at_from, origin.at_to, [](auto a, auto b) { return a.size() < b.size(); });
  const auto runs_along = [&](const Edge& e1) { return run_together(e1, edge); };
  if (any(few, [&](const Edge& e1) { return is_unmodified_edge(e1, edge); })) {
    origin.kind = EdgeClass::unmodified;
  } else if (any(few, [&, many = many](const Edge& e1) {
               return std::ranges::find(many, &e1, &OperandEdge::edge) != many.end();
             })) {
    origin.kind = EdgeClass::part_of;
  } else if (any(origin.at_from, runs_along) || any(origin.at_to, runs_along)) {
    origin.kind = EdgeClass::extension_of;
  } else if (const bool is_between = is_on_both();
             is_between || any(edges_through((edge.from() + edge.to()) / Rational(2)), runs_along)) {
    origin.kind = is_between ? EdgeClass::in_between : EdgeClass::extension_of;
  }
  return origin;
}

}  // namespace solidspec::solid
