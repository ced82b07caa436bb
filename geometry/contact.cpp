#include "geometry/contact.hpp"

#include <algorithm>

namespace solidspec {
namespace {

/// A triangle's shadow along an axis.
struct Shadow {
  std::array<double, 3> x;
  std::array<double, 3> y;

  Shadow(const Vertices& vertices, const Triangle& t, std::size_t axis)
      : x{vertices[t[0]][next(axis)], vertices[t[1]][next(axis)], vertices[t[2]][next(axis)]},
        y{vertices[t[0]][previous(axis)], vertices[t[1]][previous(axis)], vertices[t[2]][previous(axis)]} {}

  Estimate side(std::size_t edge, double px, double py) const {
    return estimate_cross({x[next(edge)] - x[edge], y[next(edge)] - y[edge], 0}, {px - x[edge], py - y[edge], 0}, 2);
  }

  bool has_edge_that_shuts_out(const Shadow& other) const {
    const Estimate area = side(0, x[2], y[2]);
    if (!area.is_certain()) return false;
    const double outward = -area.sign();
    for (std::size_t edge = 0; edge < 3; ++edge) {
      unsigned outside = 0;
      for (std::size_t corner = 0; corner < 3; ++corner) {
        const Estimate estimate = side(edge, other.x[corner], other.y[corner]);
        outside += static_cast<unsigned>(outward * estimate.value > estimate.error);
      }
      if (outside == 3) return true;
    }
    return false;
  }
};

}  // namespace

Contact contact(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  return triangle_contact(vertices, first, second);
}

bool are_plainly_apart(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  const auto is_rounded = [&](VertexId v) { return !is_double(vertices.exact(v)); };
  if (!vertices.are_doubles() && (std::ranges::any_of(first, is_rounded) || std::ranges::any_of(second, is_rounded)))
    return false;
  const Vec3& origin = vertices[first[0]];
  const std::size_t axis = dominant_axis(cross(vertices[first[1]] - origin, vertices[first[2]] - origin));
  const Shadow a(vertices, first, axis);
  const Shadow b(vertices, second, axis);
  return a.has_edge_that_shuts_out(b) || b.has_edge_that_shuts_out(a);
}

std::vector<ExactPoint> clipped(const std::vector<ExactPoint>& convex, const ExactPoint& origin,
                                const ExactPoint& normal) {
  std::vector<Rational> heights;
  heights.reserve(convex.size());
  for (const ExactPoint& p : convex) heights.push_back(dot(p - origin, normal));
  std::vector<ExactPoint> kept;
  const auto keep = [&](const ExactPoint& p) {
    if (std::ranges::find(kept, p) == kept.end()) kept.push_back(p);
  };
  for (std::size_t i = 0; i < convex.size(); ++i) {
    const std::size_t j = (i + 1) % convex.size();
    if (heights[i].sign() >= 0) keep(convex[i]);
    if (heights[i].sign() * heights[j].sign() < 0) {
      keep(convex[i] + (convex[j] - convex[i]) * (heights[i] / (heights[i] - heights[j])));
    }
  }
  return kept;
}

std::vector<ExactPoint> clipped(std::vector<ExactPoint> convex, const Vertices& vertices, const Triangle& triangle) {
  const ExactPoint normal = vertices.normal(triangle);
  convex = clipped(clipped(convex, vertices.exact(triangle[0]), normal), vertices.exact(triangle[0]), -normal);
  for (std::size_t i = 0; i < 3 && !convex.empty(); ++i) {
    const ExactPoint corner = vertices.exact(triangle[i]);
    convex = clipped(convex, corner, cross(normal, vertices.exact(triangle[next(i)]) - corner));
  }
  return convex;
}

std::vector<ExactPoint> common_part(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  return clipped({vertices.exact(first[0]), vertices.exact(first[1]), vertices.exact(first[2])}, vertices, second);
}

ExactPoint mean(const std::vector<ExactPoint>& points) {
  ExactPoint sum{};
  for (const ExactPoint& p : points) sum = sum + p;
  return sum / Rational(static_cast<double>(points.size()));
}

}  // namespace solidspec
