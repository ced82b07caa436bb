#include "geometry/wall/normal_cone.hpp"

#include <algorithm>

namespace solidspec::solid::wall {
namespace {

/// A convex polygon of directions, in the plane that touches the unit sphere at their mean.
struct Window {
  std::array<Vec3, 16> corners;
  std::size_t count = 0;

  /// Keeps the directions that are not against a unit vector. A full window keeps all, which is safe.
  void keep_along(const Vec3& way) {
    constexpr double ease = 0x1p-26;
    const auto height = [&](std::size_t i) { return dot(corners[i], way) + ease; };
    Window kept;
    for (std::size_t i = 0; i < count; ++i) {
      if (kept.count + 2 > corners.size()) return;
      const std::size_t j = i + 1 == count ? 0 : i + 1;
      const double here = height(i);
      const double there = height(j);
      if (here >= 0) kept.corners[kept.count++] = corners[i];
      if (here * there < 0)
        kept.corners[kept.count++] = corners[i] + (corners[j] - corners[i]) * (here / (here - there));
    }
    std::copy_n(kept.corners.begin(), count = kept.count, corners.begin());
  }
};

/// The rectangle round some directions of that plane, along the line through two that are far apart.
Window window_round(std::span<const Vec3> directions, const Vec3& mean) {
  const auto furthest_from = [&](const Vec3& p) {
    return std::ranges::max(directions, {}, [&](const Vec3& q) { return dot(q - p, q - p); });
  };
  const Vec3 end = furthest_from(directions[0]);
  const Vec3 v = square_to(mean, furthest_from(end) - end);
  const Vec3 u = cross(v, mean);
  Box box;
  for (const Vec3& each : directions) box.add(Vec3{dot(each, u), dot(each, v), 0});
  const Vec3 room{0x1p-24, 0x1p-24, 0};
  const Vec3 low = box.low - room;
  const Vec3 high = box.high + room;
  const auto at = [&](double x, double y) { return mean + u * x + v * y; };
  return {{at(low[0], low[1]), at(high[0], low[1]), at(high[0], high[1]), at(low[0], high[1])}, 4};
}

}  // namespace

Vec3 square_to(const Vec3& direction, const Vec3& hint) {
  const Vec3 across = cross(direction, hint);
  if (dot(across, across) > 0x1p-10 * dot(hint, hint) + 0x1p-600) return unit(across);
  Vec3 axis{};
  axis[next(dominant_axis(direction))] = 1;
  return unit(cross(direction, axis));
}

NormalCone cone_of_crease(const Skin& skin, HalfEdge h) {
  const Vec3& a = skin.normal(triangle_of(h));
  const Vec3& b = skin.normal(triangle_of(skin.twin(h)));
  // The normals of a knife's edge cancel, and its faces then show the way.
  const Vec3 mean = unit_or_any(a + b - cross(a - b, skin.along(h)) * skin.bend(h));
  // The arc lies within its chord and its tangents at the ends and in the middle.
  return {Piece::Kind::edge, h, mean, {a, (a + mean) / (1 + dot(a, mean)), (b + mean) / (1 + dot(b, mean)), b}, 4};
}

std::optional<NormalCone> cone_of_vertex(const Skin& skin, HalfEdge h) {
  const Piece vertex{Piece::Kind::vertex, h};
  std::vector<Vec3> directions;
  directions.reserve(32);
  Box box;
  skin.for_each_face(vertex, [&](HalfEdge g) { box.add(directions.emplace_back(skin.normal(triangle_of(g)))); });
  NormalCone cone{vertex.kind, h, unit_or_any(box.centre())};
  for (Vec3& each : directions) {
    if (dot(each, cone.mean) < 0x1p-10) return cone;
    each = each / dot(each, cone.mean);
  }
  // Whichever way it looks is a mean of its normals.
  Window convex = window_round(directions, cone.mean);
  Window concave = convex;
  skin.for_each_face(vertex, [&](HalfEdge g) {
    const Vec3 way = skin.along(g);
    convex.keep_along(-way);
    convex.keep_along(skin.normal(triangle_of(g)));
    concave.keep_along(way);
  });
  directions.clear();
  for (const Window* each : {&convex, &concave})
    std::copy_n(each->corners.begin(), each->count, std::back_inserter(directions));
  if (directions.empty()) return std::nullopt;
  // Seen from their own mean they fill a smaller window, as long as they all stay well in front.
  Box kept;
  for (Vec3& each : directions) kept.add(each = unit(each));
  const Vec3 mean = unit_or_any(kept.centre());
  if (std::ranges::all_of(directions, [&](const Vec3& each) { return dot(each, mean) > 0x1p-10; })) cone.mean = mean;
  for (Vec3& each : directions) each = each / dot(each, cone.mean);
  const Window window = window_round(directions, cone.mean);
  for (std::size_t i = 0; i < window.count; ++i) {
    cone.hull[cone.count++] = window.corners[i];
    cone.hull[cone.count++] = unit(window.corners[i]);
  }
  return cone;
}

}  // namespace solidspec::solid::wall
