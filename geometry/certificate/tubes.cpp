#include "geometry/certificate/tubes.hpp"

#include "geometry/distance.hpp"

namespace solidspec::certificate {
namespace {

Vec3 mean_of(std::span<const Vec3> points) {
  Vec3 sum{};
  for (const Vec3& p : points) sum = sum + p;
  return sum / static_cast<double>(points.size());
}

struct Knife {
  Vec3 outward;
  Vec3 through;

  double height(const Vec3& p) const { return dot(outward, p - through); }
};

/// Cuts off what sticks out most beyond the triangle, or else halves the polygon. None if that is too small to halve.
std::optional<Knife> knife_for(const std::vector<Vec3>& polygon, const Corners& t, double radius) {
  const auto farthest_from = [&](const Vec3& from) {
    return std::ranges::max(polygon, {}, [&](const Vec3& p) { return dot(p - from, p - from); });
  };
  const Vec3 head = farthest_from(polygon[0]);
  const Vec3 tail = farthest_from(head);
  const double size = std::sqrt(dot(head - tail, head - tail));
  if (!(size > radius / 4)) return std::nullopt;
  const Vec3 along = (head - tail) / size;
  Knife best{along, head * 0.5 + tail * 0.5};
  double most = radius / 2;
  const auto offer = [&](const Vec3& outward) {
    const Knife knife{outward, std::ranges::max(t, {}, [&](const Vec3& p) { return dot(outward, p - t[0]); })};
    const auto [low, high] = std::ranges::minmax(polygon, {}, [&](const Vec3& p) { return knife.height(p); });
    if (!(knife.height(high) > most && knife.height(low) < -radius / 8)) return;
    most = knife.height(high);
    best = knife;
  };
  offer(along);
  offer(-along);
  const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 outward = cross(t[next(i)] - t[i], normal);
    if (const double square = dot(outward, outward); square > 0) offer(outward / std::sqrt(square));
  }
  return best;
}

std::array<std::vector<Vec3>, 2> cut_in_two(const std::vector<Vec3>& polygon, const Knife& knife) {
  std::array<std::vector<Vec3>, 2> halves;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec3& from = polygon[i];
    const Vec3& to = polygon[(i + 1) % polygon.size()];
    const double start = knife.height(from);
    const double end = knife.height(to);
    halves[start > 0 ? 1 : 0].push_back(from);
    if ((start > 0) == (end > 0)) continue;
    for (std::vector<Vec3>& half : halves) half.push_back(from + (to - from) * (start / (start - end)));
  }
  return halves;
}

}  // namespace

double Tubes::squared_gap(TubeId tube, const Vec3& point, double radius) const {
  const Corners t = corners(tube);
  const Corners from{t[0] - point, t[1] - point, t[2] - point};
  for (std::size_t i = 0; i < 3; ++i) {
    if (std::min({from[0][i], from[1][i], from[2][i]}) > radius) return Box::far;
    if (std::max({from[0][i], from[1][i], from[2][i]}) < -radius) return Box::far;
  }
  if (t[0] == point || t[1] == point || t[2] == point) return 0;
  const Vec3 way = way_to_triangle(point, t);
  return dot(way, way);
}

bool Tubes::holds_all(TubeId tube, std::span<const Vec3> points, double radius) const {
  return std::ranges::all_of(points, [&](const Vec3& p) { return holds(tube, p, radius); });
}

bool Tubes::any_near(const Vec3& point, double radius, FunctionRef<bool(TubeId)> is_found) const {
  return std::ranges::any_of(finders_, [&](const IndexedChain* finder) {
    return finder->tree.any_near(point, radius + shift_,
                                 [&](TriangleId t) { return is_found(finder->origins[t].tube); });
  });
}

std::optional<TubeId> Tubes::round(std::span<const Vec3> points, double radius) const {
  std::optional<TubeId> best;
  double least = radius * radius;
  any_near(mean_of(points), radius, [&](TubeId tube) {
    double worst = 0;
    for (const Vec3& p : points) {
      worst = std::max(worst, squared_gap(tube, p, radius));
      if (!(worst <= least)) return false;
    }
    least = worst;
    best = tube;
    return 64 * worst < radius * radius;
  });
  return best;
}

bool Tubes::cover(const Corners& triangle, double radius, std::int64_t& budget) const {
  return cover({triangle.begin(), triangle.end()}, radius, 0, budget);
}

bool Tubes::cover(const std::vector<Vec3>& polygon, double radius, int depth, std::int64_t& budget) const {
  // Each cut rounds the corners, which must stay within the margin.
  constexpr int most_depth = 200;
  if (polygon.empty()) return true;
  budget -= 100;
  if (depth > most_depth || budget < 0) return false;
  const Vec3 centre = mean_of(polygon);
  std::optional<TubeId> closest;
  double least = Box::far;
  const bool is_in_one = any_near(centre, radius, [&](TubeId tube) {
    budget -= 4;
    const double square = squared_gap(tube, centre, radius);
    if (!(square <= radius * radius)) return false;
    if (square < least) closest = tube;
    least = std::min(least, square);
    return holds_all(tube, polygon, radius);
  });
  if (is_in_one || !closest) return is_in_one;
  const std::optional<Knife> knife = knife_for(polygon, corners(*closest), radius);
  return knife && std::ranges::all_of(cut_in_two(polygon, *knife), [&](const std::vector<Vec3>& half) {
           return cover(half, radius, depth + 1, budget);
         });
}

}  // namespace solidspec::certificate
