#include "geometry/flatness.hpp"

#include <algorithm>
#include <limits>

namespace solidspec {
namespace {

/// A polygon moved to the origin and scaled, so that products neither overflow nor underflow.
class Outline {
 public:
  Outline(const Vertices& vertices, std::span<const VertexId> polygon) : vertices_(vertices), polygon_(polygon) {
    Box box;
    for (const VertexId v : polygon) box.add(vertices[v]);
    scale_ = unit_scale(box.magnitude());
    size_ = sum_norm(box.high * scale_ - box.low * scale_);
  }

  Vec3 operator[](std::size_t i) const { return vertices_[polygon_[i]] * scale_ - vertices_[polygon_[0]] * scale_; }

  template <class Score>
  std::size_t best(const Score& score) const {
    std::pair<double, std::size_t> found{-1, 0};
    for (std::size_t i = 0; i < polygon_.size(); ++i) found = std::max(found, {score((*this)[i]), i});
    return found.second;
  }

  /// Three corners far apart, which are not collinear unless all are.
  std::optional<Triangle> widest_triangle() const {
    const std::size_t a = best([](const Vec3& p) { return dot(p, p); });
    const Vec3 from = (*this)[a];
    const std::size_t b = best([&](const Vec3& p) { return dot(p - from, p - from); });
    const Vec3 side = (*this)[b] - from;
    const std::size_t c = best([&](const Vec3& p) { return length(cross(side, p - from)); });
    if (!vertices_.collinear(polygon_[a], polygon_[b], polygon_[c])) return {{polygon_[a], polygon_[b], polygon_[c]}};
    for (const VertexId v : polygon_) {
      if (!vertices_.collinear(polygon_[0], polygon_[1], v)) return {{polygon_[0], polygon_[1], v}};
    }
    return std::nullopt;
  }

  Vec3 area_vector() const {
    Vec3 sum{};
    for (std::size_t i = 2; i < polygon_.size(); ++i) sum = sum + cross((*this)[i - 1], (*this)[i]);
    return sum;
  }

  /// Against the plane across `normal`. The comparison with the tolerance is exact.
  Flatness against(Vec3 normal, double tolerance) const {
    if (max_norm(normal) == 0) return {0, false, false, std::numeric_limits<double>::infinity()};
    normal = normal / max_norm(normal);
    double low = 0;
    double high = 0;
    for (std::size_t i = 1; i < polygon_.size(); ++i) {
      low = std::min(low, dot(normal, (*this)[i]));
      high = std::max(high, dot(normal, (*this)[i]));
    }
    const double deviation = (high - low) / (2 * length(normal));
    const double margin = 0x1p-48 * (vertices_.are_doubles() ? size_ : 8) + underflow_margin;
    if (deviation > margin && std::abs(deviation - tolerance * scale_) > margin) {
      return {dominant_axis(normal), false, deviation < tolerance * scale_, deviation / scale_};
    }
    const Rational square = squared_deviation(exact(normal));
    return {dominant_axis(normal), false, square <= Rational(tolerance) * Rational(tolerance),
            approximate_root(square)};
  }

 private:
  Rational squared_deviation(const ExactPoint& normal) const {
    std::vector<Rational> heights;
    heights.reserve(polygon_.size());
    for (const VertexId v : polygon_) heights.push_back(dot(normal, vertices_.exact(v)));
    const auto [low, high] = std::ranges::minmax(heights);
    return (high - low) * (high - low) / (4 * dot(normal, normal));
  }

  const Vertices& vertices_;
  std::span<const VertexId> polygon_;
  double scale_;
  double size_;
};

}  // namespace

std::optional<Flatness> flatness(const Vertices& vertices, std::span<const VertexId> polygon, double tolerance) {
  const Outline outline(vertices, polygon);
  const auto widest = outline.widest_triangle();
  if (!widest) return std::nullopt;
  const Triangle& t = *widest;
  if (std::ranges::all_of(polygon, [&](VertexId v) { return vertices.orientation(t[0], t[1], t[2], v) == 0; })) {
    return Flatness{.axis = vertices.facing_axis(t).value_or(0)};
  }
  const Flatness first = outline.against(outline.area_vector(), tolerance);
  if (first.is_within_tolerance) return first;
  const Flatness second = outline.against(rough_direction(vertices.normal(t)), tolerance);
  return second.is_within_tolerance || second.deviation < first.deviation ? second : first;
}

double extent(const Vertices& vertices, std::span<const VertexId> polygon) {
  Box box;
  for (const VertexId v : polygon) box.add(vertices[v]);
  return std::min(2 * length(box.high * 0.5 - box.low * 0.5), std::numeric_limits<double>::max());
}

}  // namespace solidspec
