#include "geometry/extremes.hpp"

#include <algorithm>

namespace solidspec {

std::array<Rational, 2> extremes_along(const Vertices& vertices, const ExactPoint& direction) {
  const Box& box = vertices.bounds();
  const auto zeros = std::ranges::count(direction.at, Rational());
  if (zeros == 3) return {};
  if (zeros == 2 && vertices.are_doubles()) {
    const Rational a = dot(direction, exact(box.low));
    const Rational b = dot(direction, exact(box.high));
    return {std::min(a, b), std::max(a, b)};
  }
  // Scaled, no coordinate reaches 8 and no component is above 1, so five roundings move a height by less than 2^-46.
  constexpr double twice_the_error = 0x1p-45;
  const Vec3 rough = rough_direction(direction);
  const double scale = unit_scale(box.magnitude());
  double least = Box::far;
  double greatest = -Box::far;
  for (const Vec3& point : vertices.rounded()) {
    const double height = dot(rough, point * scale);
    least = std::min(least, height);
    greatest = std::max(greatest, height);
  }
  const Rational first = dot(direction, vertices.exact(0));
  std::array<Rational, 2> found{first, first};
  for (VertexId v = 0; v < vertices.size(); ++v) {
    const double height = dot(rough, vertices[v] * scale);
    if (height - least > twice_the_error && greatest - height > twice_the_error) continue;
    const Rational exactly = dot(direction, vertices.exact(v));
    found = {std::min(found[0], exactly), std::max(found[1], exactly)};
  }
  return found;
}

}  // namespace solidspec
