#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "solidspec/numbers/triple.hpp"

// The logic of the fast predicates: questions about shapes, answered from signs alone. `Points` supplies the signs.
// It is `Vertices` when a mesh is checked, and symbolic when the refinement lemmas are proved.

namespace solidspec {

using VertexId = std::uint32_t;
using Triangle = std::array<VertexId, 3>;
using VertexPair = std::array<VertexId, 2>;
using Signs = std::array<int, 3>;

enum class ContactKind : std::uint8_t { none, point, segment, area };

/// The first axis, from `axis` on, along which the triangle is not seen edge-on; none if it has no area.
template <class Points>
std::optional<std::size_t> first_facing_axis(const Points& points, const Triangle& t, std::size_t axis) {
  for (int tries = 0; tries < 3; ++tries, axis = next(axis)) {
    if (points.orientation_2d(t[0], t[1], t[2], axis) != 0) return axis;
  }
  return std::nullopt;
}

/// How two segments of one line meet. Either may be a single point.
template <class Points>
ContactKind collinear_contact(const Points& points, const VertexPair& a, const VertexPair& b) {
  const auto before = [&](VertexId p, VertexId q) { return p != q && points.is_before(p, q); };
  const auto [a_low, a_high] = std::minmax(a[0], a[1], before);
  const auto [b_low, b_high] = std::minmax(b[0], b[1], before);
  const VertexId start = std::max(a_low, b_low, before);
  const VertexId end = std::min(a_high, b_high, before);
  if (before(start, end)) return ContactKind::segment;
  return before(end, start) ? ContactKind::none : ContactKind::point;
}

/// Whether, seen along the axis, the segments cross at a point inside both.
template <class Points>
bool segments_cross(const Points& points, const VertexPair& a, const VertexPair& b, std::size_t axis) {
  const auto parts = [&](const VertexPair& line, const VertexPair& ends) {
    const int one = points.orientation_2d(line[0], line[1], ends[0], axis);
    return one * points.orientation_2d(line[0], line[1], ends[1], axis) < 0;
  };
  return parts(a, b) && parts(b, a);
}

template <class Points>
Signs sides(const Points& points, const Triangle& plane, const Triangle& of) {
  const auto side = [&](VertexId v) { return points.orientation(plane[0], plane[1], plane[2], v); };
  return {side(of[0]), side(of[1]), side(of[2])};
}

inline bool all_on_one_side(const Signs& s) { return s[0] != 0 && s[0] == s[1] && s[1] == s[2]; }

/// Each of two triangles has an edge that goes down through the other's plane. Positive if the second edge does so
/// further along first normal × second normal.
template <class Points>
int order_of_cuts(const Points& points, const VertexPair& first, const VertexPair& second) {
  return points.orientation(first[0], first[1], second[0], second[1]);
}

/// Whether a ray goes through the inside of the triangle. `at_start(sign)` is `sign(p)` for its starting point p.
template <class Points, class Direction, class AtStart>
bool ray_pierces(const Points& points, const Triangle& t, const Direction& direction, const AtStart& at_start) {
  const int sense = points.orientation_from(t[0], t[1], t[2], direction);
  if (sense == 0) return false;
  for (std::size_t i = 0; i < 3; ++i) {
    if (at_start([&](VertexId p) { return points.orientation_from(t[i], t[next(i)], p, direction); }) != sense)
      return false;
  }
  return at_start([&](VertexId p) { return points.orientation(t[0], t[1], t[2], p); }) == -sense;
}

}  // namespace solidspec
