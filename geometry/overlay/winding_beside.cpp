#include "geometry/overlay/winding_beside.hpp"

#include <algorithm>

namespace solidspec::solid {
namespace {

/// A point inside a polygon, with the weights 1, k and k² for its first corners. It is made exact only where a filter
/// fails. Seen along the axis, it counts as moved by (δ, δ²) within the polygon, and so lies on no edge.
class PolygonSample {
 public:
  PolygonSample(std::span<const FilteredPoint> polygon, double k, std::size_t axis)
      : polygon_(polygon), weights_{1, k, k * k}, axis_(axis) {
    for (std::size_t i = 0; i < 3; ++i) {
      rough_ = rough_ + polygon[i].rough * (weights_[i] / sum_norm(weights_));
      slack_ = std::max(slack_, 0x1p-49 * max_norm(polygon[i].rough) + underflow_margin);
    }
  }

  const Vec3& rough() const { return rough_; }
  double slack() const { return slack_; }

  /// Seen along the axis: the way round of the triangle if it holds the point, and otherwise 0.
  int turn_round(const Vertices& vertices, const Triangle& t) {
    const int turn = side_of(vertices, t[0], t[1]);
    return turn != 0 && side_of(vertices, t[1], t[2]) == turn && side_of(vertices, t[2], t[0]) == turn ? turn : 0;
  }

  /// Positive if the point is behind the triangle.
  int depth(const Vertices& vertices, const Triangle& t) {
    const Estimate estimate =
        estimate_determinant(roughly_to(vertices[t[0]]), roughly_to(vertices[t[1]]), roughly_to(vertices[t[2]]));
    return estimate.is_certain() ? estimate.sign() : dot(vertices.normal(t), vertices.exact(t[0]) - point()).sign();
  }

 private:
  RoughVector roughly_to(const Vec3& p) const {
    RoughVector way = RoughVector::between(rough_, p);
    way.slack += slack_;
    return way;
  }

  const ExactPoint& point() {
    if (point_) return *point_;
    ExactPoint sum{};
    for (std::size_t i = 0; i < 3; ++i) sum = sum + polygon_[i].point * Rational(weights_[i]);
    return point_.emplace(sum / Rational(sum_norm(weights_)));
  }

  int side_of(const Vertices& vertices, VertexId a, VertexId b) {
    RoughVector along{};
    along.value[axis_] = 1;
    const Estimate estimate = estimate_determinant(roughly_to(vertices[a]), roughly_to(vertices[b]), along);
    if (estimate.is_certain()) return estimate.sign();
    const int dx = vertices.compare(b, a, next(axis_));
    const int dy = vertices.compare(b, a, previous(axis_));
    if (dx == 0 && dy == 0) return 0;
    const int side = cross(vertices.exact(b) - vertices.exact(a), point() - vertices.exact(a))[axis_].sign();
    if (side != 0) return side;
    return dy != 0 ? -dy : dx;
  }

  std::span<const FilteredPoint> polygon_;
  Vec3 weights_;
  std::size_t axis_;
  Vec3 rough_{};
  double slack_ = 0;
  std::optional<ExactPoint> point_;
};

/// By a ray along the axis, the shorter way out. None if a triangle that leaves the plane touches the sample.
std::optional<WindingsBeside> windings_at(const TriangleIndex& index, PolygonSample sample, PlaneView view,
                                          std::span<const TriangleId> coplanar) {
  const Vertices& vertices = index.scene().vertices();
  const Box& bounds = vertices.bounds();
  const int way = sample.rough()[view.axis] < bounds.centre()[view.axis] ? -1 : 1;
  Vec3 end = sample.rough();
  end[view.axis] = (way < 0 ? bounds.low : bounds.high)[view.axis];

  WindingsBeside found;
  int ahead = 0;
  int level = 0;
  bool is_touched = false;
  index.for_each_near({sample.rough(), end, end}, 2 * sample.slack(), [&](TriangleId id) {
    ++found.tested;
    const Triangle t = index.scene().triangle(id);
    const int turn = sample.turn_round(vertices, t);
    if (turn == 0) return;
    if (std::ranges::binary_search(coplanar, id)) {
      level += way * turn;
      found.first_cover = std::min(id, found.first_cover.value_or(id));
      return;
    }
    const int depth = sample.depth(vertices, t);
    is_touched = is_touched || depth == 0;
    if (depth * turn == way) ahead += way * turn;
  });
  if (is_touched) return std::nullopt;
  found.in_front = way == view.facing ? ahead : ahead + level;
  found.behind = way == view.facing ? ahead + level : ahead;
  return found;
}

}  // namespace

PlaneView PlaneView::of(const Vertices& vertices, const Triangle& t) {
  const std::size_t axis = vertices.facing_axis(t).value_or(0);
  return {axis, vertices.orientation_2d(t[0], t[1], t[2], axis)};
}

WindingsBeside windings_beside(const TriangleIndex& index, std::span<const FilteredPoint> polygon, PlaneView view,
                               std::span<const TriangleId> coplanar) {
  // The samples lie on a conic, so each triangle can spoil only two of them.
  for (int k = 2;; ++k) {
    if (const auto found = windings_at(index, PolygonSample(polygon, k, view.axis), view, coplanar)) return *found;
  }
}

}  // namespace solidspec::solid
