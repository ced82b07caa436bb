#include "geometry/mesh/examination.hpp"

#include <algorithm>

#include "geometry/mesh/stars.hpp"
#include "geometry/mesh/volume.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

bool has_volume(const Surface& surface, const Topology& topology) {
  return std::ranges::none_of(surface.flaws(), [](const FacetFlaws& f) { return f.is_warped || f.clash; }) &&
         std::ranges::none_of(topology.odd_edges, [](const OddEdge& e) { return e.is_open() || e.is_misoriented(); });
}

}  // namespace

Examination::Examination(const Mesh& examined, const MeshOptions& options)
    : mesh(examined),
      may_touch(options.profile == Profile::regular),
      planarity(mesh, options.planarity),
      surface(mesh, planarity) {
  // Each pair has one side with sequential steps, which the other side covers.
  Buffer<std::uint8_t> settled;
  in_parallel([&] { settled = settle_vertices(surface); },
              [&] { index = std::make_unique<TriangleIndex>(surface.vertices(), surface.corners()); });
  in_parallel(
      [&] {
        topology = find_topology(mesh, settled);
        partners = find_near_partners(mesh.vertices, topology.odd_edges);
        if (has_volume(surface, topology)) volume = signed_volume(surface);
      },
      [&] { intersections = find_intersections(surface, *index, settled, may_touch); });
}

}  // namespace solidspec::solid
