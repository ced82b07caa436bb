#include "model/kernels/cgal/nef.hpp"

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Nef_polyhedron_3.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "solidspec/numbers/rational_gmp.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::solid {
namespace {

namespace pmp = CGAL::Polygon_mesh_processing;
using Kernel = CGAL::Epeck;
using Nef = CGAL::Nef_polyhedron_3<Kernel>;
using Point = Kernel::Point_3;

Kernel::FT to_cgal(const Rational& x) { return x.is_double() ? Kernel::FT(x.nearest()) : Kernel::FT(x.big().value); }

Rational from_cgal(const Kernel::FT& x) {
  const auto [low, high] = CGAL::to_interval(x);
  return low == high ? Rational(low) : Rational(Rational::Big{x.exact()});
}

class Importer {
 public:
  explicit Importer(const TriangleSet& set) : vertices_(set.vertices) {
    for (VertexId v = 0; v < vertices_.size(); ++v) {
      const ExactPoint p = vertices_.exact(v);
      points_.emplace_back(to_cgal(p[0]), to_cgal(p[1]), to_cgal(p[2]));
    }
    for (std::size_t c = 0; c < set.corners.size(); c += 3)
      triangles_.push_back({set.corners[c], set.corners[c + 1], set.corners[c + 2]});
  }

  /// CGAL fills whatever a surface encloses, cavities too, so each shell is imported alone. A point is in the solid if
  /// an odd number of shells enclose it.
  Nef solid() const {
    DisjointSets joined(triangles_.size());
    std::map<std::pair<VertexId, VertexId>, std::uint32_t> first_on_edge;
    for (std::uint32_t t = 0; t < triangles_.size(); ++t) {
      for (std::size_t i = 0; i < 3; ++i)
        joined.join(t,
                    first_on_edge.try_emplace(std::minmax(triangles_[t][i], triangles_[t][next(i)]), t).first->second);
    }
    std::map<std::uint32_t, std::vector<Triangle>> shells;
    for (std::uint32_t t = 0; t < triangles_.size(); ++t) shells[joined.find(t)].push_back(triangles_[t]);
    std::deque<Nef> parts;
    for (auto& [first, shell] : shells) parts.push_back(enclosed_by(shell));
    if (parts.empty()) return Nef(Nef::EMPTY);
    for (; parts.size() > 1; parts.erase(parts.begin(), parts.begin() + 2)) parts.push_back(parts[0] ^ parts[1]);
    return parts[0];
  }

 private:
  /// Marks the volumes that an odd number of facets part from the outside.
  struct FillByParity : CGAL::Modifier_base<Nef::SNC_structure> {
    void operator()(Nef::SNC_structure& snc) override {
      std::multimap<const void*, Nef::SNC_structure::Volume_handle> beyond;
      for (auto f = snc.halffacets_begin(); f != snc.halffacets_end(); ++f)
        beyond.emplace(&*f->incident_volume(), f->twin()->incident_volume());
      std::vector<Nef::SNC_structure::Volume_handle> reached{snc.volumes_begin()};
      std::set<const void*> seen{&*reached[0]};
      for (std::size_t i = 0; i < reached.size(); ++i) {
        for (auto [it, end] = beyond.equal_range(&*reached[i]); it != end; ++it) {
          if (!seen.insert(&*it->second).second) continue;
          it->second->mark() = !reached[i]->mark();
          reached.push_back(it->second);
        }
      }
      for (auto face = snc.sfaces_begin(); face != snc.sfaces_end(); ++face) face->mark() = face->volume()->mark();
    }
  };

  std::optional<CGAL::Surface_mesh<Point>> embedded_manifold(std::span<const Triangle> triangles) const {
    std::unordered_map<VertexId, std::size_t> local;
    std::vector<Point> points;
    std::vector<std::array<std::size_t, 3>> faces;
    for (const Triangle& t : triangles) {
      auto& face = faces.emplace_back();
      for (std::size_t i = 0; i < 3; ++i) {
        face[i] = local.try_emplace(t[i], local.size()).first->second;
        if (face[i] == points.size()) points.push_back(points_[t[i]]);
      }
    }
    if (!pmp::is_polygon_soup_a_polygon_mesh(faces)) return std::nullopt;
    std::optional<CGAL::Surface_mesh<Point>> mesh(std::in_place);
    pmp::polygon_soup_to_polygon_mesh(points, faces, *mesh);
    if (pmp::does_self_intersect(*mesh)) mesh.reset();
    return mesh;
  }

  Nef enclosed_by(std::span<Triangle> shell) const {
    if (const auto mesh = embedded_manifold(shell)) return Nef(*mesh);
    Nef nef = joined_halves(shell);
    FillByParity fill;
    nef.delegate(fill, /*compute_external=*/false, /*do_simplify=*/false);
    return nef;
  }

  /// The triangles alone, with nothing filled.
  Nef sheets(std::span<Triangle> triangles) const {
    const auto mesh = embedded_manifold(triangles);
    if (!mesh) return joined_halves(triangles);
    Nef nef(*mesh);
    return nef.number_of_volumes() == 1 ? nef : joined_halves(triangles);
  }

  /// CGAL takes only a manifold that does not touch itself, so any other surface is put together from parts.
  Nef joined_halves(std::span<Triangle> triangles) const {
    const auto centre = [&](const Triangle& t) {
      return vertices_[t[0]] * 0.25 + vertices_[t[1]] * 0.25 + vertices_[t[2]] * 0.25;
    };
    Box box;
    for (const Triangle& t : triangles) box.add(centre(t));
    std::ranges::stable_sort(triangles, {},
                             [&, axis = dominant_axis(box.size())](const Triangle& t) { return centre(t)[axis]; });
    const Nef first = sheets(triangles.first(triangles.size() / 2));
    return first + sheets(triangles.subspan(triangles.size() / 2));
  }

  const Vertices& vertices_;
  std::vector<Point> points_;
  std::vector<Triangle> triangles_;
};

/// Cuts one facet into triangles that face away from the volume that it bounds.
class FacetCutter {
 public:
  using Corners = std::array<Nef::Vertex_const_handle, 3>;

  explicit FacetCutter(Nef::Halffacet_const_handle facet) {
    // A half-facet's plane faces into its volume.
    const auto inward = facet->plane().orthogonal_vector();
    const auto size = [&](std::size_t i) { return CGAL::to_interval(CGAL::abs(inward[static_cast<int>(i)])).first; };
    axis_ = dominant_axis({size(0), size(1), size(2)});
    while (CGAL::is_zero(inward[static_cast<int>(axis_)])) axis_ = next(axis_);
    reverse_ = CGAL::is_positive(inward[static_cast<int>(axis_)]);
    for (auto cycle = facet->facet_cycles_begin(); cycle != facet->facet_cycles_end(); ++cycle) {
      if (cycle.is_shalfedge()) {
        add_cycle(Nef::SHalfedge_const_handle(cycle));
      } else {
        insert(Nef::SHalfloop_const_handle(cycle)->incident_sface()->center_vertex());
      }
    }
    for (const auto& [from, to] : edges_) plane_.insert_constraint(from, to);
  }

  std::vector<Corners> triangles() {
    for (const auto face : plane_.all_face_handles()) face->info() = false;
    std::vector<Plane::Face_handle> inside;
    const auto reach = [&](Plane::Face_handle face) {
      if (!std::exchange(face->info(), true)) inside.push_back(face);
    };
    for (const auto& [from, to] : edges_) {
      Plane::Face_handle face;
      int opposite = 0;
      if (!plane_.is_edge(from, to, face, opposite)) throw InternalError("a facet of the result crosses itself");
      // The facet's cycles run anticlockwise as seen from its volume.
      const bool is_left = face->vertex(Plane::ccw(opposite)) == from;
      reach(is_left == reverse_ ? face : face->neighbor(opposite));
    }
    std::vector<Corners> found;
    while (!inside.empty()) {
      const Plane::Face_handle face = inside.back();
      inside.pop_back();
      if (plane_.is_infinite(face)) throw InternalError("a facet of the result is unbounded");
      for (int i = 0; i < 3; ++i) {
        if (!face->is_constrained(i)) reach(face->neighbor(i));
      }
      found.push_back(
          {face->vertex(0)->info(), face->vertex(reverse_ ? 2 : 1)->info(), face->vertex(reverse_ ? 1 : 2)->info()});
    }
    return found;
  }

 private:
  using VertexBase = CGAL::Triangulation_vertex_base_with_info_2<Nef::Vertex_const_handle, Kernel>;
  using FaceBase =
      CGAL::Triangulation_face_base_with_info_2<bool, Kernel, CGAL::Constrained_triangulation_face_base_2<Kernel>>;
  using Plane =
      CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>>;

  Plane::Vertex_handle insert(Nef::Vertex_const_handle vertex) {
    const Point& p = vertex->point();
    const Plane::Vertex_handle placed =
        plane_.insert({p[static_cast<int>(next(axis_))], p[static_cast<int>(previous(axis_))]}, hint_);
    placed->info() = vertex;
    hint_ = placed->face();
    return placed;
  }

  void add_cycle(Nef::SHalfedge_const_handle start) {
    const auto first = insert(start->source()->center_vertex());
    auto from = first;
    for (auto edge = start->next();; edge = edge->next()) {
      const auto to = edge == start ? first : insert(edge->source()->center_vertex());
      edges_.emplace_back(from, to);
      from = to;
      if (edge == start) break;
    }
  }

  std::size_t axis_ = 0;
  bool reverse_ = false;
  Plane plane_;
  Plane::Face_handle hint_;
  std::vector<std::pair<Plane::Vertex_handle, Plane::Vertex_handle>> edges_;
};

/// Only facets with the set on one side and not on the other are taken, which regularises it. CGAL's own
/// regularization() can put the whole interior into the outer volume when it removes a dangling edge.
std::vector<Mesh> connected_pieces(const Nef& nef) {
  // Numbered by place, since CGAL's own order follows addresses in memory.
  std::map<ExactPoint, const void*> by_place;
  for (auto v = nef.vertices_begin(); v != nef.vertices_end(); ++v) {
    by_place.emplace(ExactPoint{from_cgal(v->point().x()), from_cgal(v->point().y()), from_cgal(v->point().z())}, &*v);
  }
  std::vector<ExactPoint> points;
  std::unordered_map<const void*, VertexId> ids;
  for (const auto& [point, vertex] : by_place) {
    ids[vertex] = static_cast<VertexId>(points.size());
    points.push_back(point);
  }

  // Volumes are numbered after the vertices, so that a cavity joins the piece that it is in.
  for (auto volume = nef.volumes_begin(); volume != nef.volumes_end(); ++volume) ids.emplace(&*volume, ids.size());
  DisjointSets pieces(ids.size());
  std::vector<Triangle> triangles;
  for (auto facet = nef.halffacets_begin(); facet != nef.halffacets_end(); ++facet) {
    const auto behind = facet->incident_volume();
    const auto in_front = facet->twin()->incident_volume();
    if (!behind->mark()) continue;
    if (in_front->mark()) {
      pieces.join(ids[&*behind], ids[&*in_front]);
      continue;
    }
    for (const auto& corners : FacetCutter(facet).triangles()) {
      Triangle& t = triangles.emplace_back(Triangle{ids[&*corners[0]], ids[&*corners[1]], ids[&*corners[2]]});
      std::ranges::rotate(t, std::ranges::min_element(t));
      for (const VertexId v : t) pieces.join(v, ids[&*behind]);
    }
  }
  std::ranges::sort(triangles);

  std::map<VertexId, std::vector<Triangle>> by_piece;
  for (const Triangle& t : triangles) by_piece[pieces.find(t[0])].push_back(t);
  std::vector<Mesh> meshes;
  meshes.reserve(by_piece.size());
  for (const auto& [first, own] : by_piece) meshes.push_back(triangle_mesh(points, own));
  return meshes;
}

}  // namespace

std::vector<Mesh> nef_boolean(Operation operation, const TriangleSet& a, const TriangleSet& b) {
  const Nef first = Importer(a).solid();
  const Nef second = Importer(b).solid();
  if (operation == Operation::unite) return connected_pieces(first + second);
  return connected_pieces(operation == Operation::intersect ? first * second : first - second);
}

}  // namespace solidspec::solid
