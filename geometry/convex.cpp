#include "geometry/convex.hpp"

#include <algorithm>

namespace solidspec {
namespace {

/// Empty unless both sides occur.
std::vector<int> sides_if_split(const std::vector<FilteredPoint>& corners, const Plane& plane) {
  std::vector<int> sides;
  sides.reserve(corners.size());
  for (const FilteredPoint& corner : corners) sides.push_back(plane.side(corner));
  if (std::ranges::count(sides, 1) == 0 || std::ranges::count(sides, -1) == 0) sides.clear();
  return sides;
}

}  // namespace

Plane::Plane(const ExactPoint& normal, const ExactPoint& through)
    : normal_(normal),
      offset_(dot(normal, through)),
      rough_normal_(nearest(normal)),
      rough_offset_(offset_.nearest()) {}

int Plane::side(const FilteredPoint& query) const {
  const Estimate estimate{dot(rough_normal_, query.rough) - rough_offset_,
                          0x1p-50 * (dot(abs(rough_normal_), abs(query.rough)) + std::abs(rough_offset_)) +
                              underflow_margin * (1 + sum_norm(rough_normal_) + sum_norm(query.rough))};
  return estimate.is_certain() ? estimate.sign() : height(query.point).sign();
}

FilteredPoint Plane::crossing(const FilteredPoint& a, const FilteredPoint& b) const {
  const Rational from = height(a.point);
  const Rational to = height(b.point);
  // Dividing last keeps integers as plain doubles for longest.
  return FilteredPoint((b.point * from - a.point * to) / (from - to));
}

std::optional<Halves<ConvexPolygon>> ConvexPolygon::split(const Plane& plane) const {
  const std::vector<int> sides = sides_if_split(corners, plane);
  if (sides.empty()) return std::nullopt;
  Halves<ConvexPolygon> halves;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (sides[i] <= 0) halves[0].corners.push_back(corners[i]);
    if (sides[i] >= 0) halves[1].corners.push_back(corners[i]);
    const std::size_t j = (i + 1) % corners.size();
    if (sides[i] * sides[j] >= 0 || (corners.size() == 2 && i == 1)) continue;
    halves[0].corners.push_back(plane.crossing(corners[i], corners[j]));
    halves[1].corners.push_back(halves[0].corners.back());
  }
  return halves;
}

ConvexPolyhedron::ConvexPolyhedron(const Box& box) {
  for (std::uint32_t i = 0; i < 8; ++i) {
    const std::array high{i & 1U, (i >> 1U) & 1U, i >> 2U};
    const auto end = [&](std::size_t axis) { return high[axis] == 0 ? box.low[axis] : box.high[axis]; };
    corners.emplace_back(Vec3{end(0), end(1), end(2)});
    faces_.push_back({high[0], 2 + high[1], 4 + high[2]});
  }
}

std::optional<Halves<ConvexPolyhedron>> ConvexPolyhedron::split(const Plane& plane) const {
  const std::vector<int> sides = sides_if_split(corners, plane);
  if (sides.empty()) return std::nullopt;
  Halves<ConvexPolyhedron> halves{ConvexPolyhedron(), ConvexPolyhedron()};
  const auto add = [&](const FilteredPoint& corner, std::vector<std::uint32_t> faces, int side) {
    if (side == 0) faces.push_back(next_face_);
    for (std::size_t half = 0; half < 2; ++half) {
      if (side == (half == 0 ? 1 : -1)) continue;
      halves[half].corners.push_back(corner);
      halves[half].faces_.push_back(faces);
      halves[half].next_face_ = next_face_ + 1;
    }
  };
  std::vector<std::uint32_t> shared;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    add(corners[i], faces_[i], sides[i]);
    for (std::size_t j = 0; j < i; ++j) {
      if (sides[i] * sides[j] >= 0) continue;
      shared.clear();
      std::ranges::set_intersection(faces_[i], faces_[j], std::back_inserter(shared));
      if (shared.size() >= 2) add(plane.crossing(corners[i], corners[j]), shared, 0);
    }
  }
  return halves;
}

ExactPoint middle(const std::vector<FilteredPoint>& corners) {
  // Weights that sum to a power of two keep a middle of doubles a double.
  const std::size_t total = std::bit_ceil(corners.size());
  ExactPoint sum = corners[0].point * Rational(static_cast<double>(total - corners.size()));
  for (const FilteredPoint& corner : corners) sum = sum + corner.point;
  return sum / Rational(static_cast<double>(total));
}

}  // namespace solidspec
