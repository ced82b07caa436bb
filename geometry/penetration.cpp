#include "geometry/penetration.hpp"

#include <algorithm>

#include "geometry/distance.hpp"

namespace solidspec {
namespace {

template <class Number>
using TriangleCorners = std::array<Triple<Number>, 3>;

/// Both triangles from a corner of the first, in units that keep high powers of their size in range.
template <class Number>
std::array<TriangleCorners<Number>, 2> in_local_units(std::array<TriangleCorners<Number>, 2> pair, double scale) {
  const Triple<Number> origin = pair[0][0];
  for (TriangleCorners<Number>& triangle : pair) {
    for (Triple<Number>& corner : triangle) corner = (corner - origin) * Number(scale);
  }
  return pair;
}

Box box_of_pair(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  Box box;
  for (const Triangle& t : {first, second}) {
    for (const VertexId v : t) box.add(vertices[v]);
  }
  return box;
}

double local_scale(const Box& box) { return unit_scale(max_norm(box.high * 0.5 - box.low * 0.5)); }

template <class Number>
Triple<Number> area_vector(const TriangleCorners<Number>& t) {
  return cross(t[1] - t[0], t[2] - t[0]);
}

/// The shortest way out is across a face of the Minkowski difference: along a normal, or across two edges.
template <class Number>
Number squared_depth(const std::array<TriangleCorners<Number>, 2>& pair) {
  const TriangleCorners<Number>& a = pair[0];
  const TriangleCorners<Number>& b = pair[1];
  std::optional<Number> least;
  const auto try_along = [&](const Triple<Number>& axis) {
    const Number squared_length = dot(axis, axis);
    if (squared_length == Number(0)) return;
    const auto [a_low, a_high] = std::minmax({dot(a[0], axis), dot(a[1], axis), dot(a[2], axis)});
    const auto [b_low, b_high] = std::minmax({dot(b[0], axis), dot(b[1], axis), dot(b[2], axis)});
    const Number shared = std::max(Number(0), std::min(a_high - b_low, b_high - a_low));
    const Number squared = shared * shared / squared_length;
    if (!least || squared < *least) least = squared;
  };
  try_along(area_vector(a));
  try_along(area_vector(b));
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) try_along(cross(a[next(i)] - a[i], b[next(j)] - b[j]));
  }
  return least.value_or(Number(0));
}

}  // namespace

double penetration_depth(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  const double scale = local_scale(box_of_pair(vertices, first, second));
  const auto pair = in_local_units<Rational>({exact_corners(vertices, first), exact_corners(vertices, second)}, scale);
  return std::sqrt(squared_depth(pair).nearest()) / scale;
}

double rough_penetration_depth(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  const double scale = local_scale(box_of_pair(vertices, first, second));
  const auto pair = in_local_units<double>({rough_corners(vertices, first), rough_corners(vertices, second)}, scale);
  return std::sqrt(squared_depth(pair)) / scale;
}

bool are_coplanar_but_for_rounding(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  constexpr double sixth_digit = 1e-5;
  // Far from the origin, rounding is as large as a facet, so nearness alone would pass a crossing at right angles.
  constexpr double greatest_sine = 1e-2;
  const Box box = box_of_pair(vertices, first, second);
  const double scale = local_scale(box);
  const auto pair = in_local_units<double>({rough_corners(vertices, first), rough_corners(vertices, second)}, scale);
  const std::array normals{rough_direction(vertices.normal(first)), rough_direction(vertices.normal(second))};
  if (length(cross(normals[0], normals[1])) > greatest_sine * length(normals[0]) * length(normals[1])) return false;
  const auto holds_the_other = [&](std::size_t i) {
    return std::ranges::all_of(pair[1 - i], [&](const Vec3& corner) {
      return std::abs(dot(corner - pair[i][0], normals[i])) <=
             sixth_digit * box.magnitude() * scale * length(normals[i]);
    });
  };
  return holds_the_other(0) || holds_the_other(1);
}

}  // namespace solidspec
