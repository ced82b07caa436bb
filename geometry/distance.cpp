#include "geometry/distance.hpp"

#include "geometry/segment.hpp"

namespace solidspec {
namespace {

/// The point of the triangle that is nearest the origin. Even with rounding it is a convex combination of the corners.
template <class Number>
Triple<Number> nearest_to_origin(const std::array<Triple<Number>, 3>& t) {
  Triple<Number> best = t[0];
  const auto consider = [&](const Triple<Number>& p) {
    if (dot(p, p) < dot(best, best)) best = p;
  };
  const Triple<Number> normal = cross(t[1] - t[0], t[2] - t[0]);
  std::array<Number, 3> weights{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Triple<Number> edge = t[next(i)] - t[i];
    const Number along = -dot(t[i], edge);
    const Number whole = dot(edge, edge);
    consider(along > 0 && along < whole ? t[i] + edge * (along / whole) : t[next(i)]);
    weights[previous(i)] = dot(cross(t[i], edge), normal);
  }
  if (weights[0] > 0 && weights[1] > 0 && weights[2] > 0) {
    const Number total = weights[0] + weights[1] + weights[2];
    consider(t[0] * (weights[0] / total) + t[1] * (weights[1] / total) + t[2] * (weights[2] / total));
  }
  return best;
}

/// The least is at an end of the segment, where it passes an edge, or where it goes through.
template <class Number>
Approach<Number> nearest_approach(const Triple<Number>& from, const Triple<Number>& to,
                                  const std::array<Triple<Number>, 3>& t) {
  const Triple<Number> along = to - from;
  const auto from_point = [&](const Triple<Number>& p) {
    return Approach<Number>{p, nearest_to_origin<Number>({t[0] - p, t[1] - p, t[2] - p})};
  };
  Approach<Number> best = from_point(from);
  const auto consider = [&](const Approach<Number>& other) {
    if (other.squared() < best.squared()) best = other;
  };
  const auto is_share = [](const Number& part, const Number& whole) { return part > 0 && part < whole; };
  consider(from_point(to));
  for (std::size_t i = 0; i < 3; ++i) {
    if (const Number part = dot(t[i] - from, along); is_share(part, dot(along, along))) {
      const Triple<Number> p = from + along * (part / dot(along, along));
      consider({p, t[i] - p});
    }
    const Triple<Number> edge = t[next(i)] - t[i];
    const Triple<Number> across = cross(along, edge);
    const Number whole = dot(across, across);
    const Number of_segment = dot(cross(t[i] - from, edge), across);
    const Number of_edge = dot(cross(t[i] - from, along), across);
    if (!is_share(of_segment, whole) || !is_share(of_edge, whole)) continue;
    const Triple<Number> p = from + along * (of_segment / whole);
    consider({p, t[i] + edge * (of_edge / whole) - p});
  }
  const Triple<Number> normal = cross(t[1] - t[0], t[2] - t[0]);
  if (const Number rate = dot(normal, along); rate != 0) {
    if (const Number share = dot(normal, t[0] - from) / rate; is_share(share, 1))
      consider(from_point(from + along * share));
  }
  return best;
}

}  // namespace

Approach<double> approach_of(const Vec3& from, const Vec3& to, const std::array<Vec3, 3>& triangle) {
  return nearest_approach(from, to, triangle);
}

Approach<Rational> approach_of(const ExactPoint& from, const ExactPoint& to,
                               const std::array<ExactPoint, 3>& triangle) {
  return nearest_approach(from, to, triangle);
}

Vec3 way_to_triangle(const Vec3& point, const std::array<Vec3, 3>& triangle) {
  const std::array from{triangle[0] - point, triangle[1] - point, triangle[2] - point};
  const double size = std::max({max_norm(from[0]), max_norm(from[1]), max_norm(from[2])});
  if (size > 0x1p-100 && size < 0x1p100) return nearest_to_origin(from);
  const double scale = unit_scale(size);
  return nearest_to_origin<double>({from[0] * scale, from[1] * scale, from[2] * scale}) / scale;
}

Rational squared_distance(const ExactPoint& point, const std::array<ExactPoint, 3>& triangle) {
  const ExactPoint way = nearest_to_origin<Rational>({triangle[0] - point, triangle[1] - point, triangle[2] - point});
  return dot(way, way);
}

bool is_within(const FilteredPoint& query, const Vertices& vertices, const Triangle& triangle, double distance) {
  const auto t = rough_corners(vertices, triangle);
  const double margin =
      0x1p-46 * std::max({max_norm(query.rough), max_norm(t[0]), max_norm(t[1]), max_norm(t[2])}) + underflow_margin;
  const Vec3 way = way_to_triangle(query.rough, t);
  const double rough = length(way);
  // A point of the triangle bounds the distance from above, and a plane that shuts it out from below.
  if (rough + margin < distance) return true;
  const auto height = [&](const Vec3& corner) { return dot(way / rough, corner - query.rough); };
  if (std::ranges::all_of(
          t, [&](const Vec3& corner) { return std::isfinite(height(corner)) && height(corner) - margin > distance; }))
    return false;
  return squared_distance(query.point, exact_corners(vertices, triangle)) <= Rational(distance) * Rational(distance);
}

}  // namespace solidspec
