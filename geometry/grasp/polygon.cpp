#include "geometry/grasp/polygon.hpp"

namespace solidspec::grasp {
namespace {

Vec3 unit_or_zero(const Vec3& v) { return v == Vec3{} ? v : v / length(v); }

void keep_below(Polygon& polygon, const Level& level, double top) {
  const auto is_kept = [&](const Vec3& p) { return level.height_of(p) <= top; };
  if (std::ranges::all_of(polygon, is_kept)) return;
  Polygon kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec3& from = polygon[i];
    const Vec3& to = polygon[(i + 1) % polygon.size()];
    if (is_kept(from)) kept.push_back(from);
    if (is_kept(from) == is_kept(to)) continue;
    const double start = level.height_of(from);
    kept.push_back(from + (to - from) * ((top - start) / (level.height_of(to) - start)));
  }
  polygon = std::move(kept);
}

}  // namespace

Level Level::of(const Corners& triangle) {
  return {triangle[0], unit_or_zero(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]))};
}

void keep_between(Polygon& polygon, const Level& level, double low, double high) {
  keep_below(polygon, level, high);
  keep_below(polygon, {level.point, -level.normal}, -low);
}

void keep_over(Polygon& polygon, std::span<const Vec3> base, const Vec3& up, double inset) {
  for (std::size_t i = 0; i < base.size() && !polygon.empty(); ++i) {
    const Vec3 outward = unit_or_zero(cross(base[(i + 1) % base.size()] - base[i], up));
    if (outward != Vec3{}) keep_below(polygon, {base[i], outward}, -inset);
  }
}

double area_along(std::span<const Vec3> polygon, const Vec3& direction) {
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i)
    twice += dot(cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]), direction);
  return std::abs(twice) / 2;
}

double perimeter_of(std::span<const Vec3> polygon) {
  double sum = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) sum += length(polygon[(i + 1) % polygon.size()] - polygon[i]);
  return sum;
}

Vec3 middle_of(std::span<const Vec3> polygon) {
  Vec3 sum{};
  for (const Vec3& p : polygon) sum = sum + p;
  return sum / static_cast<double>(polygon.size());
}

Polygon outline_of(std::span<const Vec3> points, const Level& level) {
  if (points.empty()) return {};
  Vec3 other{};
  other[next(dominant_axis(level.normal))] = 1;
  const Vec3 x = unit_or_zero(cross(other, level.normal));
  const Vec3 y = cross(level.normal, x);
  // On a grid, so that points which differ only by rounding make no sides, whose directions would be noise.
  Box box;
  for (const Vec3& p : points) box.add(p);
  const double step = 0x1p-24 / unit_scale(length(box.size()));
  const Vec3 origin = level.foot_of(box.centre());
  std::vector<Vec3> flat;
  flat.reserve(points.size());
  for (const Vec3& p : points)
    flat.push_back({std::round(dot(p - origin, x) / step), std::round(dot(p - origin, y) / step), 0});
  std::ranges::sort(flat);
  Polygon hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t start = hull.size();
    for (const Vec3& p : flat) {
      while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], p - hull.back())[2] <= 0)
        hull.pop_back();
      hull.push_back(p);
    }
    hull.pop_back();
    std::ranges::reverse(flat);
  }
  for (Vec3& p : hull) p = origin + (x * p[0] + y * p[1]) * step;
  return hull;
}

}  // namespace solidspec::grasp
