#include "geometry/certificate/polyhedra.hpp"

#include <numeric>

#include "geometry/mesh/merge_vertices.hpp"
#include "geometry/mesh/nesting.hpp"
#include "geometry/mesh/seams.hpp"
#include "geometry/overlay/band.hpp"
#include "geometry/overlay/cracks.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::certificate {
namespace {

using solid::Polyhedron;

/// Of the tolerance: how far an operand's triangles with no area may lie from its others.
constexpr double sliver_share = 1.0 / 64;

/// The triangles of its surface, and after them those with no area that make every edge cancel by its ends' ids.
std::optional<ClosedSurface> closed_surface(const Polyhedron& mesh) {
  const Vertices& vertices = mesh.mesh().vertices;
  ClosedSurface closed{vertices.rounded(), std::vector<Triangle>(mesh.surface().size())};
  for (std::size_t t = 0; t < closed.triangles.size(); ++t) closed.triangles[t] = mesh.surface().triangle(t);
  for (const solid::FacetFlaws& flaws : mesh.surface().flaws()) {
    if (flaws.is_warped || flaws.clash) return std::nullopt;
    if (!flaws.has_no_area) continue;
    const std::span<const VertexId> polygon = mesh.mesh().facet(flaws.facet);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
      const Triangle t{polygon[0], polygon[i - 1], polygon[i]};
      // One that repeats a corner cancels by itself, and no shift would give it a plane.
      if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0]) closed.triangles.push_back(t);
    }
  }
  const bool is_plain = mesh.examination().volume && mesh.surface().flaws().empty();
  if (const auto unmatched = solid::unmatched_edges(is_plain ? solid::Chain() : closed.triangles); !unmatched.empty()) {
    PointTable points;
    points.add(vertices);
    const solid::Chain slivers = solid::bridges(points, unmatched, 0x1p-46 * vertices.bounds().magnitude());
    closed.triangles.insert(closed.triangles.end(), slivers.begin(), slivers.end());
    if (!solid::unmatched_edges(closed.triangles).empty()) return std::nullopt;
  }
  const auto has_no_area = [&](const Triangle& t) { return vertices.collinear(t[0], t[1], t[2]); };
  if (!std::ranges::all_of(std::span(closed.triangles).subspan(mesh.surface().size()), has_no_area))
    return std::nullopt;
  return closed;
}

bool lie_on_surface(std::span<const Triangle> slivers, const Polyhedron& mesh, double reach) {
  const solid::Band band(std::span(&mesh, 1), reach);
  const Vertices& vertices = mesh.mesh().vertices;
  return std::ranges::all_of(slivers, [&](const Triangle& t) {
    const auto [first, last] = std::ranges::minmax(t, [&](VertexId a, VertexId b) { return vertices.is_before(a, b); });
    return band.contains_segment(FilteredPoint(vertices, first), FilteredPoint(vertices, last));
  });
}

/// Without the triangles that repeat a corner, or cancel another.
solid::Mesh net_mesh(std::span<const Corners> triangles) {
  std::vector<std::pair<Corners, int>> signed_triangles;
  for (Corners t : triangles) {
    if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) continue;
    std::ranges::rotate(t, std::ranges::min_element(t));
    signed_triangles.emplace_back(Corners{t[0], std::min(t[1], t[2]), std::max(t[1], t[2])}, t[1] < t[2] ? 1 : -1);
  }
  std::ranges::sort(signed_triangles);
  solid::Mesh mesh;
  Buffer<Vec3> points;
  for_each_run(signed_triangles, &std::pair<Corners, int>::first, [&](const auto& run) {
    int sum = 0;
    for (const auto& each : run) sum += each.second;
    Corners t = run[0].first;
    if (sum < 0) std::swap(t[1], t[2]);
    for (int i = 0; i < std::abs(sum); ++i) points.insert(points.end(), t.begin(), t.end());
  });
  mesh.corners.resize(points.size());
  std::iota(mesh.corners.begin(), mesh.corners.end(), 0U);
  solid::merge_vertices(mesh, std::move(points));
  return mesh;
}

}  // namespace

bool is_valid_solid(const Polyhedron& mesh) {
  if (mesh.is_empty()) return true;
  const solid::Examination& found = mesh.examination();
  if (!found.volume || !found.surface.flaws().empty() || !found.intersections.faults.empty()) return false;
  const std::vector<solid::Seam> seams = all_seams(found.surface, found.topology, found.intersections.seams);
  return find_twisted_seams(found.surface, seams).empty() &&
         find_misplaced_shells(found.surface, *found.index, found.topology, seams, *found.volume).empty();
}

std::optional<solid::Mesh> certified_surplus(solid::Operation operation, std::span<const Polyhedron> operands,
                                             const Polyhedron& result, double tolerance) {
  if (!(tolerance > 0) || !std::isfinite(tolerance)) return std::nullopt;
  const std::optional<ClosedSurface> given = closed_surface(result);
  if (!given) return std::nullopt;
  std::vector<ClosedSurface> surfaces;
  bool has_slivers = false;
  for (const Polyhedron& operand : operands) {
    std::optional<ClosedSurface> closed = closed_surface(operand);
    if (!closed) return std::nullopt;
    // They get tubes like any other, which the band must hold.
    const auto slivers = std::span(closed->triangles).subspan(operand.surface().size());
    if (!slivers.empty() && !lie_on_surface(slivers, operand, sliver_share * tolerance)) return std::nullopt;
    has_slivers = has_slivers || !slivers.empty();
    closed->winds_once = is_valid_solid(operand);
    surfaces.push_back(*std::move(closed));
  }
  const Attempt attempt =
      certify(operation, surfaces, *given, has_slivers ? (1 - sliver_share) * tolerance : tolerance);
  // The margin covers the rounding of a rational vertex only in triangles that were shown to be near.
  if (!attempt.surplus || (!attempt.holds() && !result.mesh().vertices.are_doubles())) return std::nullopt;
  return net_mesh(*attempt.surplus);
}

}  // namespace solidspec::certificate
