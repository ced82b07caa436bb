#include "model/kernels/cgal/nef.hpp"

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Nef_polyhedron_3.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

#include "model/kernels/cgal/numbers.hpp"
#include "model/kernels/cgal/plane_face.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::solid {
namespace {

namespace pmp = CGAL::Polygon_mesh_processing;
using Kernel = CGAL::Epeck;
using Nef = CGAL::Nef_polyhedron_3<Kernel>;
using Point = Kernel::Point_3;

class Importer {
 public:
  explicit Importer(const TriangleSet& set) : vertices_(set.vertices) {
    for (VertexId v = 0; v < vertices_.size(); ++v) points_.push_back(to_cgal(vertices_.exact(v)));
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

/// The facet, facing away from the volume that it bounds.
PlaneFace face_of(Nef::Halffacet_const_handle facet, const std::unordered_map<const void*, VertexId>& ids) {
  PlaneFace face;
  // A half-facet's plane faces into its volume, and its cycles run anticlockwise as seen from there.
  const auto inward = facet->plane().orthogonal_vector();
  const auto size = [&](std::size_t i) { return CGAL::to_interval(CGAL::abs(inward[static_cast<int>(i)])).first; };
  face.axis = dominant_axis({size(0), size(1), size(2)});
  while (CGAL::is_zero(inward[static_cast<int>(face.axis)])) face.axis = next(face.axis);
  face.faces_up = CGAL::is_negative(inward[static_cast<int>(face.axis)]);
  const auto start_of = [&](Nef::SHalfedge_const_handle edge) { return ids.at(&*edge->source()->center_vertex()); };
  for (auto cycle = facet->facet_cycles_begin(); cycle != facet->facet_cycles_end(); ++cycle) {
    if (!cycle.is_shalfedge()) {
      face.touched.push_back(ids.at(&*Nef::SHalfloop_const_handle(cycle)->incident_sface()->center_vertex()));
      continue;
    }
    const Nef::SHalfedge_const_handle first(cycle);
    for (auto edge = first;; edge = edge->next()) {
      face.edges.push_back({start_of(edge->next()), start_of(edge)});
      if (edge->next() == first) break;
    }
  }
  return face;
}

/// Only facets with the set on one side and not on the other are taken, which regularises it. CGAL's own
/// regularization() can put the whole interior into the outer volume when it removes a dangling edge.
std::vector<Mesh> connected_pieces(const Nef& nef) {
  // Numbered by place, since CGAL's own order follows addresses in memory.
  std::map<ExactPoint, const void*> by_place;
  for (auto v = nef.vertices_begin(); v != nef.vertices_end(); ++v) by_place.emplace(from_cgal(v->point()), &*v);
  std::vector<ExactPoint> points;
  std::unordered_map<const void*, VertexId> ids;
  for (const auto& [point, vertex] : by_place) {
    ids[vertex] = static_cast<VertexId>(points.size());
    points.push_back(point);
  }
  const Vertices vertices(points);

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
    const std::size_t before = triangles.size();
    cut_into_triangles(vertices, face_of(facet, ids), triangles);
    for (Triangle& t : std::span(triangles).subspan(before)) {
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
