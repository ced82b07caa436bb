#include "geometry/deviation/side.hpp"

#include "geometry/overlay/cracks.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::deviation {
namespace {

/// Of the largest coordinate or the diagonal: what writing six digits can open. A wider gap is a hole.
constexpr double widest_crack = 2e-5;

}  // namespace

UnitFrame::UnitFrame(std::span<const solid::Polyhedron> meshes) {
  Box box;
  for (const solid::Polyhedron& each : meshes) box.add(each.mesh().vertices.bounds());
  if (box.empty()) return;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // The difference of two doubles within a factor of two is exact.
    if (box.low[axis] > 0 && box.high[axis] / 2 < box.low[axis]) origin_[axis] = box.low[axis];
    if (box.high[axis] < 0 && box.low[axis] / 2 > box.high[axis]) origin_[axis] = box.high[axis];
  }
  double size = Box{box.low - origin_, box.high - origin_}.magnitude();
  // Rational points may lie beyond the box of their nearest doubles.
  if (!std::ranges::all_of(meshes, [](const solid::Polyhedron& each) { return each.mesh().vertices.are_doubles(); }))
    size += 0x1p-52 * max_norm(origin_);
  scale_ = unit_scale(size) / 2;
  // That stops short at the very top of the range.
  while (size * scale_ >= 1) scale_ /= 2;
}

std::vector<Vec3> UnitFrame::places(const Vertices& vertices) const {
  std::vector<Vec3> all(vertices.size());
  for (VertexId v = 0; v < all.size(); ++v)
    all[v] = vertices.are_doubles() ? (vertices[v] - origin_) * scale_ : place(vertices.exact(v));
  return all;
}

TileTree rim_of(std::span<const Vec3> points, const solid::Chain& triangles) {
  std::vector<solid::EdgeKey> edges;
  edges.reserve(3 * triangles.size());
  for (const Triangle& t : triangles) {
    for (std::size_t i = 0; i < 3; ++i) edges.push_back(solid::EdgeKey::of(t[i], t[next(i)]));
  }
  std::ranges::sort(edges);
  solid::Chain rim;
  for_each_run(edges, std::identity(), [&](std::span<const solid::EdgeKey> run) {
    if (run.size() % 2 == 1) rim.push_back({run[0].low, run[0].high, run[0].high});
  });
  return {points, rim};
}

void Side::build(const UnitFrame& frame) {
  cut = facet_triangles(mesh);
  points = frame.places(mesh.mesh().vertices);
  tiles = TileTree(points, cut.triangles);
  if (!mesh.examination().volume || !mesh.surface().flaws().empty()) rim = rim_of(points, cut.triangles);
}

std::optional<ClosedSide> closed_side(const Side& side, double tolerance) {
  if (side.tiles.empty() || side.mesh.examination().volume) return ClosedSide{&side};
  const std::vector<solid::DirectedEdge> unmatched = solid::unmatched_edges(side.cut.triangles);
  PointTable points;
  points.add(side.mesh.mesh().vertices);
  if (solid::cancelled_on_lines(points, unmatched).empty()) return ClosedSide{&side};
  const Box& box = side.mesh.mesh().vertices.bounds();
  const double size = std::max(box.magnitude(), std::min(length(box.size()), std::numeric_limits<double>::max()));
  const double widest = std::min(tolerance, widest_crack * size);
  for (const double reach : {widest / 64, widest}) {
    if (reach == 0) continue;
    solid::Chain filled = solid::operator+(side.cut.triangles, solid::bridges(points, unmatched, reach));
    if (!solid::cancelled_on_lines(points, solid::unmatched_edges(filled)).empty()) continue;
    TileTree tiles(side.points, filled);
    return ClosedSide{&side, reach, std::move(filled), std::move(tiles)};
  }
  return std::nullopt;
}

}  // namespace solidspec::deviation
