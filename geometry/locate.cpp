#include "geometry/locate.hpp"

#include "geometry/rough_cross.hpp"

namespace solidspec {
namespace {

/// Counts a ray's crossings, unless it meets an edge or starts on a triangle.
class Crossings {
 public:
  Crossings(const Vertices& vertices, const FilteredPoint& from, const Vec3& direction)
      : vertices_(vertices), from_(from), direction_(direction) {}

  int count = 0;
  bool grazes = false;

  void add(const Triangle& t) {
    int ahead = 0;
    int behind = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const int side = passes(t[i], t[next(i)]);
      (side > 0 ? ahead : behind) += std::abs(side);
      if (ahead > 0 && behind > 0) return;
    }
    if (ahead + behind < 3) {
      grazes = grazes || !vertices_.collinear(t[0], t[1], t[2]);
      return;
    }
    const Estimate estimate = estimate_determinant(rough(t[0]), rough(t[1]), rough(t[2]));
    const int seen = estimate.is_certain() ? estimate.sign() : dot(cross(to(t[0]), to(t[1])), to(t[2])).sign();
    grazes = grazes || seen == 0;
    if (seen == (ahead > 0 ? 1 : -1)) count += seen;
  }

 private:
  RoughVector rough(VertexId v) const { return RoughVector::between(from_.rough, vertices_[v]); }
  ExactPoint to(VertexId v) const { return vertices_.exact(v) - from_.point; }

  int passes(VertexId a, VertexId b) const {
    const Estimate estimate = estimate_determinant(rough(a), rough(b), RoughVector{direction_});
    return estimate.is_certain() ? estimate.sign() : dot(cross(to(a), to(b)), exact(direction_)).sign();
  }

  const Vertices& vertices_;
  const FilteredPoint& from_;
  Vec3 direction_;
};

}  // namespace

std::optional<int> winding_number(const TriangleIndex& index, const FilteredPoint& query,
                                  FunctionRef<bool(TriangleId)> is_chosen) {
  const TriangleScene& scene = index.scene();
  if (!scene.vertices().bounds().meets({query.rough, query.rough})) return 0;
  // The directions lie on a twisted curve, so each edge can spoil only two of them.
  for (double k = 613;; ++k) {
    const Vec3 direction{1 << 20, 379 * k, k * k};
    Crossings crossings(scene.vertices(), query, direction);
    index.shoot(query.rough, direction, TriangleIndex::Hits::all, [&](TriangleId t) {
      if (is_chosen(t)) crossings.add(scene.triangle(t));
      return false;
    });
    if (!crossings.grazes) return crossings.count;
    bool is_on_surface = false;
    index.for_each_near({query.rough, query.rough, query.rough}, 0, [&](TriangleId t) {
      is_on_surface = is_on_surface || (is_chosen(t) && is_within(query, scene.vertices(), scene.triangle(t), 0));
    });
    if (is_on_surface) return std::nullopt;
  }
}

bool may_be_in_plane(const Vec3& rough, const Vertices& vertices, const Triangle& triangle) {
  const auto way = [&](std::size_t i) { return RoughVector::between(rough, vertices[triangle[i]]); };
  return !estimate_determinant(way(0), way(1), way(2)).is_certain();
}

bool has_coplanar_point(const Vertices& vertices, const Triangle& triangle, const FilteredPoint& query) {
  const std::size_t axis = vertices.facing_axis(triangle).value_or(0);
  const int outward = -vertices.orientation_2d(triangle[0], triangle[1], triangle[2], axis);
  const auto way = [&](std::size_t i) { return RoughVector::between(query.rough, vertices[triangle[i]]); };
  std::array<bool, 3> is_unsure{};
  for (std::size_t i = 0; i < 3; ++i) {
    const RoughVector across = rough_cross(way(i), way(next(i)));
    if (outward * across.value[axis] > across.slack) return false;
    is_unsure[i] = std::abs(across.value[axis]) <= across.slack;
  }
  for (std::size_t i = 0; i < 3; ++i) {
    if (!is_unsure[i]) continue;
    const ExactPoint from = vertices.exact(triangle[i]);
    const ExactPoint u = vertices.exact(triangle[next(i)]) - from;
    const ExactPoint v = query.point - from;
    if ((u[next(axis)] * v[previous(axis)] - u[previous(axis)] * v[next(axis)]).sign() == outward) return false;
  }
  return true;
}

bool is_within(const FilteredPoint& query, const TriangleIndex& index, double distance) {
  bool found = false;
  index.for_each_near({query.rough, query.rough, query.rough}, distance, [&](TriangleId t) {
    found = found || is_within(query, index.scene().vertices(), index.scene().triangle(t), distance);
  });
  return found;
}

}  // namespace solidspec
