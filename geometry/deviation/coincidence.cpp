#include "geometry/deviation/coincidence.hpp"

#include "geometry/convex.hpp"
#include "geometry/search/triangle_index.hpp"

namespace solidspec::deviation {
namespace {

/// With the ids of the table. `is_reversed` says of each triangle whether to turn it over.
solid::Chain in_table(const TriangleSet& set, PointTable& points, FunctionRef<bool(const Triangle&)> is_reversed) {
  const std::vector<VertexId> ids = points.add(set.vertices);
  solid::Chain chain;
  chain.reserve(set.triangles.size());
  for (const Triangle& t : set.triangles)
    chain.push_back(is_reversed(t) ? Triangle{ids[t[0]], ids[t[2]], ids[t[1]]}
                                   : Triangle{ids[t[0]], ids[t[1]], ids[t[2]]});
  return chain;
}

/// The same for all triangles of one plane that face one way.
bool faces_forward(const Vertices& vertices, const Triangle& t) {
  int turn = 0;
  for (std::size_t axis = 0; axis < 3 && turn == 0; ++axis) turn = vertices.orientation_2d(t[0], t[1], t[2], axis);
  return turn > 0;
}

Triangle in_order(Triangle t) {
  std::ranges::sort(t);
  return t;
}

/// What of the polygon lies beside the triangle, in whose plane it is.
void add_remainder(ConvexPolygon polygon, const std::array<ExactPoint, 3>& triangle, std::vector<ConvexPolygon>& out) {
  const ExactPoint normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
  for (std::size_t i = 0; i < 3; ++i) {
    auto halves = polygon.split(Plane(cross(triangle[next(i)] - triangle[i], normal), triangle[i]));
    if (!halves) continue;
    out.push_back(std::move((*halves)[1]));
    polygon = std::move((*halves)[0]);
  }
}

/// The point must be within rounding of the cover.
double gap_to(const TriangleIndex& cover, const FilteredPoint& point) {
  const TriangleScene& scene = cover.scene();
  const auto squared_to = [&](TriangleId t) {
    return squared_distance(point.point, exact_corners(scene.vertices(), scene.triangle(t)));
  };
  const auto near = cover.nearest(point.rough);
  if (!near) return Box::far;
  Rational least = squared_to(near->triangle);
  cover.for_each_near({point.rough, point.rough, point.rough}, 2 * approximate_root(least),
                      [&](TriangleId t) { least = std::min(least, squared_to(t)); });
  return approximate_root(least);
}

TriangleIndex index_of(const TriangleSet& set, std::vector<VertexId>& corners) {
  for (const Triangle& t : set.triangles) corners.insert(corners.end(), t.begin(), t.end());
  return {set.vertices, corners};
}

/// By a plane across which the triangle's nearest part changes between its inside, an edge and a corner.
std::optional<Halves<ConvexPolygon>> split_above(const ConvexPolygon& polygon,
                                                 const std::array<ExactPoint, 3>& triangle) {
  const ExactPoint normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
  for (std::size_t i = 0; i < 3; ++i) {
    if (auto halves = polygon.split(Plane(cross(triangle[next(i)] - triangle[i], normal), triangle[i]))) return halves;
  }
  for (std::size_t i = 0; i < 3; ++i) {
    for (const std::size_t end : {i, next(i)}) {
      if (auto halves = polygon.split(Plane(triangle[next(i)] - triangle[i], triangle[end]))) return halves;
    }
  }
  return std::nullopt;
}

}  // namespace

std::array<std::vector<TriangleId>, 2> unpaired_triangles(const TriangleSet& first, const TriangleSet& second) {
  PointTable points;
  // Each surface is turned all one way, so that nothing of it cancels itself.
  const std::array chains{
      in_table(first, points, [&](const Triangle& t) { return !faces_forward(first.vertices, t); }),
      in_table(second, points, [&](const Triangle& t) { return faces_forward(second.vertices, t); })};
  solid::Chain left = solid::cancelled(points, solid::operator+(chains[0], chains[1]));
  std::ranges::transform(left, left.begin(), in_order);
  std::ranges::sort(left);
  std::array<std::vector<TriangleId>, 2> unpaired;
  for (std::size_t side = 0; side < 2 && !left.empty(); ++side) {
    for (TriangleId t = 0; t < chains[side].size(); ++t) {
      if (std::ranges::binary_search(left, in_order(chains[side][t]))) unpaired[side].push_back(t);
    }
  }
  return unpaired;
}

bool have_equal_winding(const TriangleSet& first, const TriangleSet& second) {
  PointTable points;
  solid::Chain sum = in_table(first, points, [](const Triangle& /*any*/) { return false; });
  std::ranges::copy(in_table(second, points, [](const Triangle& /*any*/) { return true; }), std::back_inserter(sum));
  return solid::cancelled(points, sum).empty();
}

CoverSearch find_uncovered(const TriangleSet& source, std::span<const TriangleId> chosen, const TriangleSet& cover,
                           std::size_t budget) {
  if (chosen.empty()) return {};
  std::vector<VertexId> corners;
  const TriangleIndex index = index_of(cover, corners);
  for (const TriangleId id : chosen) {
    const Triangle& whole = source.triangles[id];
    const Plane plane(source.vertices.normal(whole), source.vertices.exact(whole[0]));
    std::vector<ConvexPolygon> pending(1);
    for (const VertexId v : whole) pending[0].corners.emplace_back(source.vertices, v);
    while (!pending.empty()) {
      if (budget-- == 0) return {std::nullopt, true};
      ConvexPolygon polygon = std::move(pending.back());
      pending.pop_back();
      const FilteredPoint inner(middle(polygon.corners));
      const Triangle* holder = nullptr;
      index.for_each_near({inner.rough, inner.rough, inner.rough}, 0, [&](TriangleId near) {
        const Triangle& t = cover.triangles[near];
        const auto is_in_plane = [&](VertexId v) { return plane.side(FilteredPoint(cover.vertices, v)) == 0; };
        if (holder == nullptr && is_within(inner, cover.vertices, t, 0) && std::ranges::all_of(t, is_in_plane))
          holder = &t;
      });
      if (holder == nullptr) return {Uncovered{inner, id, gap_to(index, inner)}};
      add_remainder(std::move(polygon), exact_corners(cover.vertices, *holder), pending);
    }
  }
  return {};
}

bool is_shown_within(const TriangleSet& source, const TriangleSet& target, double distance, std::size_t budget) {
  std::vector<VertexId> corners;
  const TriangleIndex index = index_of(target, corners);
  std::size_t tried = 0;
  for (const Triangle& whole : source.triangles) {
    std::vector<ConvexPolygon> pending(1);
    for (const VertexId v : whole) pending[0].corners.emplace_back(source.vertices, v);
    while (!pending.empty()) {
      const ConvexPolygon polygon = std::move(pending.back());
      pending.pop_back();
      const FilteredPoint inner(middle(polygon.corners));
      std::vector<Triangle> near;
      bool is_held = false;
      index.for_each_near({inner.rough, inner.rough, inner.rough}, distance, [&](TriangleId id) {
        const Triangle& t = target.triangles[id];
        const auto is_near = [&](const FilteredPoint& p) { return is_within(p, target.vertices, t, distance); };
        if (is_held || ++tried > budget || !is_near(inner)) return;
        near.push_back(t);
        // The points within a distance of one triangle are a convex set.
        is_held = std::ranges::all_of(polygon.corners, is_near);
      });
      if (is_held) continue;
      std::optional<Halves<ConvexPolygon>> halves;
      for (std::size_t i = 0; i < near.size() && !halves && tried <= budget; ++i)
        halves = split_above(polygon, exact_corners(target.vertices, near[i]));
      if (!halves) return false;
      std::ranges::move(*halves, std::back_inserter(pending));
    }
  }
  return true;
}

}  // namespace solidspec::deviation
