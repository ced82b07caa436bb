#include "spec/clearance/planar_area.hpp"

#include <optional>

namespace solidspec::clearance {
namespace {

Rational turn_in_plan(const ExactPoint& a, const ExactPoint& b, const ExactPoint& p) {
  return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
}

Rational squared_to_side(const ExactPoint& a, const ExactPoint& b, const ExactPoint& p) {
  const ExactPoint side{b[0] - a[0], b[1] - a[1], 0};
  const ExactPoint way{p[0] - a[0], p[1] - a[1], 0};
  const Rational along = dot(way, side);
  if (along <= 0) return dot(way, way);
  if (along >= dot(side, side)) return dot(way - side, way - side);
  return dot(way, way) - along * along / dot(side, side);
}

}  // namespace

Rational squared_distance_in_plan(const Polygon& polygon, const ExactPoint& p) {
  std::optional<Rational> least;
  bool is_inside = false;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const ExactPoint& a = polygon[i];
    const ExactPoint& b = polygon[(i + 1) % polygon.size()];
    if ((a[1] > p[1]) != (b[1] > p[1]) && (turn_in_plan(a, b, p) > 0) == (b[1] > a[1])) is_inside = !is_inside;
    if (const Rational squared = squared_to_side(a, b, p); !least || squared < *least) least = squared;
  }
  return is_inside ? 0 : least.value_or(0);
}

bool PlanarArea::is_valid() const {
  if (corners.size() < 3 || normals.size() != corners.size()) return false;
  const auto straddles = [&](std::size_t side, std::size_t other) {
    const auto turn_to = [&](const ExactPoint& p) { return turn_in_plan(corners[side], after(side), p).sign(); };
    return turn_to(corners[other]) * turn_to(after(other)) < 0;
  };
  Rational twice_the_area = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const ExactPoint side = after(i) - corners[i];
    const ExactPoint& normal = normals[i];
    if (corners[i][2] != 0 || normal[2] != 0 || dot(normal, normal) != 1 || dot(normal, side) != 0 ||
        cross(normal, side)[2] <= 0)
      return false;
    for (std::size_t j = 0; j < corners.size(); ++j) {
      if (j == i || j == (i + 1) % corners.size()) continue;
      if (squared_to_side(corners[i], after(i), corners[j]) == 0 || (straddles(i, j) && straddles(j, i))) return false;
    }
    twice_the_area += cross(corners[i], after(i))[2];
  }
  return twice_the_area > 0;
}

ExactPoint on_arc(const ExactPoint& from, const ExactPoint& to, const Rational& share) {
  // A reflection keeps the length, and needs no root.
  const ExactPoint mirror = from * (2 - share) + to * share;
  return mirror * (2 * dot(from, mirror) / dot(mirror, mirror)) - from;
}

}  // namespace solidspec::clearance
