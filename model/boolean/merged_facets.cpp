#include "model/boolean/merged_facets.hpp"

#include "model/boolean/facet_sides.hpp"
#include "model/kernels/cgal/plane_face.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// The edges at a vertex along which faces end. If there are just two, they run straight on: faces on both sides of a
/// bend would be coplanar.
struct Creases {
  std::uint32_t count = 0;
  VertexId far_ends = 0;  ///< Joined by exclusive or, so that one of two gives the other.

  void add(VertexId far_end) {
    ++count;
    far_ends ^= far_end;
  }
  bool is_corner() const { return count > 2; }
};

bool are_coplanar(const Triangle& a, const Triangle& b, const Vertices& points) {
  return a == b || std::ranges::all_of(b, [&](VertexId v) { return points.orientation(a[0], a[1], a[2], v) == 0; });
}

void choose_view(const ExactPoint& normal, PlaneFace& face) {
  for (const std::size_t axis : {1U, 2U}) {
    if (abs(normal[axis]) > abs(normal[face.axis])) face.axis = axis;
  }
  face.faces_up = normal[face.axis].sign() > 0;
}

/// The vertices of the face that are not on its edges: there another part of the solid touches it.
void keep_only_inner_vertices(PlaneFace& face) {
  std::ranges::sort(face.edges);
  std::erase_if(face.touched, [&](VertexId v) {
    return std::ranges::binary_search(face.edges, v, {}, [](const VertexPair& edge) { return edge[0]; });
  });
}

}  // namespace

std::optional<std::vector<Triangle>> merged_facets(std::span<const Corefinement::Facet> facets,
                                                   const Vertices& points) {
  DisjointSets faces(facets.size());
  std::vector<Creases> creases(points.size());
  std::vector<FacetSide> borders;
  bool is_closed = true;
  for_each_run(sorted_sides(facets), &FacetSide::edge, [&](std::span<const FacetSide> run) {
    is_closed = is_closed && 2 * std::ranges::count(run, run[0].from, &FacetSide::from) == std::ssize(run);
    if (run.size() == 2 && are_coplanar(facets[run[0].facet].parent, facets[run[1].facet].parent, points))
      return faces.join(run[0].facet, run[1].facet);
    creases[run[0].from].add(run[0].to);
    creases[run[0].to].add(run[0].from);
    borders.insert(borders.end(), run.begin(), run.end());
  });
  if (!is_closed) return std::nullopt;

  const Groups facets_of(facets.size(), facets.size(),
                         [&](std::size_t f) { return faces.find(static_cast<std::uint32_t>(f)); });
  const Groups borders_of(borders.size(), facets.size(), [&](std::size_t i) { return faces.find(borders[i].facet); });
  const auto is_corner = [&](VertexId v) { return creases[v].is_corner(); };
  const auto cut = [&](std::size_t f, std::vector<Triangle>& out) {
    if (facets_of[f].empty()) return;
    if (facets_of[f].size() == 1) return out.push_back(facets[f].corners);
    PlaneFace face;
    for (const std::uint32_t i : borders_of[f]) {
      if (!is_corner(borders[i].from)) continue;
      VertexId to = borders[i].to;
      for (VertexId before = borders[i].from; !is_corner(to);)
        before = std::exchange(to, creases[to].far_ends ^ before);
      face.edges.push_back({borders[i].from, to});
    }
    for (const std::uint32_t member : facets_of[f])
      std::ranges::copy_if(facets[member].corners, std::back_inserter(face.touched), is_corner);
    keep_only_inner_vertices(face);
    if (face.edges.size() == 3 && face.touched.empty())
      return out.push_back(
          {face.edges[0][0], face.edges[0][1], face.edges[1][0] ^ face.edges[2][0] ^ face.edges[0][1]});
    choose_view(points.normal(facets[f].parent), face);
    cut_into_triangles(points, face, out);
  };
  return collect<Triangle>(facets.size(), cut, 1024);
}

}  // namespace solidspec::solid
