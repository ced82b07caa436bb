#include "model/kernels/cgal/corefinement.hpp"

#include <deque>
#include <memory>

#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Side_of_triangle_mesh.h>
#include <CGAL/Surface_mesh.h>

#include "model/kernels/cgal/numbers.hpp"

namespace solidspec::solid {
namespace {

using SurfaceMesh = CGAL::Surface_mesh<CGAL::Epeck::Point_3>;

/// A layer as CGAL holds it. Corefinement only adds vertices and faces, so the lists stay in step with the mesh.
struct HeldLayer {
  SurfaceMesh mesh;
  std::vector<VertexId> ids;      ///< By vertex.
  std::vector<Triangle> parents;  ///< By face.
  std::optional<CGAL::Side_of_triangle_mesh<SurfaceMesh, CGAL::Epeck>> side;
};

/// The half-edge that starts at each corner; none unless each edge is run once each way.
std::optional<std::vector<SurfaceMesh::Halfedge_index>> paired_corners(const Layer& layer) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> by_edge;
  by_edge.reserve(3 * layer.size());
  for (const Triangle& t : layer) {
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] = std::minmax(t[i], t[next(i)]);
      by_edge.emplace_back(std::uint64_t{low} << 32U | high, by_edge.size());
    }
  }
  std::ranges::sort(by_edge);
  if (by_edge.size() % 2 != 0) return std::nullopt;
  const auto start = [&](std::uint32_t i) { return layer[by_edge[i].second / 3][by_edge[i].second % 3]; };
  std::vector<SurfaceMesh::Halfedge_index> halves(by_edge.size());
  for (std::uint32_t i = 0; i < by_edge.size(); ++i) {
    const bool is_shared = i > 0 && by_edge[i].first == by_edge[i - 1].first;
    if (is_shared != (i % 2 == 1) || (is_shared && start(i) == start(i - 1))) return std::nullopt;
    halves[by_edge[i].second] = SurfaceMesh::Halfedge_index(i);
  }
  return halves;
}

/// Links the half-edges directly, since add_face takes time in proportion to a vertex's valence. Returns whether the
/// layer is a closed manifold, which CGAL takes for granted.
bool hold(const Layer& layer, FunctionRef<ExactPoint(VertexId)> point, HeldLayer& held) {
  const auto halves = paired_corners(layer);
  if (!halves) return false;
  SurfaceMesh& mesh = held.mesh;
  const auto faces = static_cast<std::uint32_t>(layer.size());
  mesh.reserve(faces, 3 * faces, 2 * faces);
  mesh.resize(0, 3 * faces / 2, faces);
  held.parents = layer;
  std::vector<SurfaceMesh::Vertex_index> vertices;
  for (std::uint32_t f = 0; f < faces; ++f) {
    for (std::size_t i = 0; i < 3; ++i) {
      const VertexId to = layer[f][next(i)];
      if (to >= vertices.size()) vertices.resize(std::size_t{to} + 1);
      if (!vertices[to].is_valid()) {
        vertices[to] = mesh.add_vertex(to_cgal(point(to)));
        held.ids.push_back(to);
      }
      const auto half = (*halves)[3 * std::size_t{f} + i];
      mesh.set_target(half, vertices[to]);
      mesh.set_next(half, (*halves)[3 * std::size_t{f} + next(i)]);
      mesh.set_face(half, SurfaceMesh::Face_index(f));
      mesh.set_halfedge(vertices[to], half);
      mesh.set_halfedge(SurfaceMesh::Face_index(f), half);
    }
  }
  // The walk round a pinched vertex misses a fan.
  std::size_t walked = 0;
  for (const auto v : mesh.vertices()) walked += mesh.degree(v);
  return walked == halves->size();
}

class ParentTracker : public CGAL::Polygon_mesh_processing::Corefinement::Default_visitor<SurfaceMesh> {
 public:
  ParentTracker(HeldLayer& first, HeldLayer& second) : layers_{&first, &second} {}

  void before_subface_creations(SurfaceMesh::Face_index split, const SurfaceMesh& mesh) {
    parent_ = parents_in(mesh).at(split);
  }
  void after_subface_created(SurfaceMesh::Face_index made, const SurfaceMesh& mesh) {
    parents_in(mesh).resize(mesh.num_faces());
    parents_in(mesh).at(made) = parent_;
  }

 private:
  std::vector<Triangle>& parents_in(const SurfaceMesh& mesh) {
    return layers_[&mesh == &layers_[0]->mesh ? 0 : 1]->parents;
  }

  std::array<HeldLayer*, 2> layers_;
  Triangle parent_{};
};

/// Returns whether all faces are triangles.
bool add_facets(HeldLayer& held, FunctionRef<VertexId(ExactPoint)> number, std::vector<Corefinement::Facet>& facets) {
  const SurfaceMesh& mesh = held.mesh;
  for (auto v = static_cast<std::uint32_t>(held.ids.size()); v < mesh.num_vertices(); ++v)
    held.ids.push_back(number(from_cgal(mesh.point(SurfaceMesh::Vertex_index(v)))));
  for (const auto face : mesh.faces()) {
    Triangle corners{};
    auto half = mesh.halfedge(face);
    for (VertexId& corner : corners) {
      corner = held.ids[mesh.target(half)];
      half = mesh.next(half);
    }
    if (half != mesh.halfedge(face)) return false;
    facets.push_back({corners, held.parents.at(face)});
  }
  return true;
}

}  // namespace

std::optional<Corefinement> corefined(const std::array<std::vector<Layer>, 2>& operands,
                                      FunctionRef<ExactPoint(VertexId)> point,
                                      FunctionRef<VertexId(ExactPoint)> number) {
  const auto held = std::make_shared<std::array<std::deque<HeldLayer>, 2>>();
  for (const std::size_t operand : {0U, 1U}) {
    for (const Layer& layer : operands[operand]) {
      if (!hold(layer, point, (*held)[operand].emplace_back())) return std::nullopt;
    }
  }
  for (HeldLayer& first : (*held)[0]) {
    for (HeldLayer& second : (*held)[1]) {
      CGAL::Polygon_mesh_processing::corefine(first.mesh, second.mesh,
                                              CGAL::parameters::visitor(ParentTracker(first, second)));
    }
  }
  Corefinement made;
  for (const std::size_t operand : {0U, 1U}) {
    for (HeldLayer& layer : (*held)[operand]) {
      if (!add_facets(layer, number, made.facets[operand])) return std::nullopt;
    }
  }
  made.contains = [held](std::size_t operand, const ExactPoint& query) {
    bool is_inside = false;
    for (HeldLayer& layer : (*held)[operand]) {
      if (!layer.side) layer.side.emplace(layer.mesh);
      is_inside = is_inside != ((*layer.side)(to_cgal(query)) == CGAL::ON_BOUNDED_SIDE);
    }
    return is_inside;
  };
  return made;
}

}  // namespace solidspec::solid
