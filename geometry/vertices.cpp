#include "geometry/vertices.hpp"

#include <algorithm>

#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

Box bounds_of(std::span<const Vec3> points) {
  std::vector<Box> parts(chunk_count(points.size(), default_chunk_size));
  for_chunks(points.size(), default_chunk_size, [&](Chunk chunk) {
    Box box;
    for (std::size_t v = chunk.begin; v < chunk.end; ++v) box.add(points[v]);
    parts[chunk.index] = box;
  });
  Box all;
  for (const Box& part : parts) all.add(part);
  return all;
}

}  // namespace

Vertices::Vertices(Buffer<Vec3> points) : nearest_(std::move(points)), bounds_(bounds_of(nearest_)) {}

Vertices::Vertices(std::vector<ExactPoint> points) : exact_(std::move(points)) {
  nearest_.reserve(exact_.size());
  for (const ExactPoint& point : exact_) nearest_.push_back(nearest(point));
  bounds_ = bounds_of(nearest_);
  if (std::ranges::all_of(exact_, is_double)) exact_ = {};
}

int Vertices::orientation_from(VertexId a, VertexId b, VertexId c, const Vec3& direction) const {
  if (c == a || c == b || a == b) return 0;
  if (are_doubles()) return solidspec::orientation_from(nearest_[a], nearest_[b], nearest_[c], direction);
  const Estimate estimate =
      estimate_determinant(RoughVector::between(nearest_[a], nearest_[b]),
                           RoughVector::between(nearest_[a], nearest_[c]), RoughVector{direction});
  if (estimate.is_certain()) return estimate.sign();
  return dot(normal({a, b, c}), solidspec::exact(direction)).sign();
}

int Vertices::rational_orientation(VertexId a, VertexId b, VertexId c, VertexId d) const {
  const auto& [p, q, r, s] = std::array{nearest_[a], nearest_[b], nearest_[c], nearest_[d]};
  const Estimate estimate =
      estimate_determinant(RoughVector::between(p, q), RoughVector::between(p, r), RoughVector::between(p, s));
  if (estimate.is_certain()) return estimate.sign();
  if (std::ranges::all_of(std::array{a, b, c, d}, [&](VertexId v) { return is_double(exact_[v]); })) {
    return solidspec::orientation(p, q, r, s);
  }
  return dot(normal({a, b, c}), exact_[d] - exact_[a]).sign();
}

int Vertices::rational_orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const {
  const auto& [p, q, r] = std::array{nearest_[a], nearest_[b], nearest_[c]};
  RoughVector view{};
  view.value[axis] = 1;
  const Estimate estimate = estimate_determinant(RoughVector::between(p, q), RoughVector::between(p, r), view);
  if (estimate.is_certain()) return estimate.sign();
  if (is_double(exact_[a]) && is_double(exact_[b]) && is_double(exact_[c])) return exact_turn(p, q, r, axis);
  const auto along = [&](VertexId v, std::size_t i) { return exact_[v][i] - exact_[a][i]; };
  return (along(b, next(axis)) * along(c, previous(axis)) - along(b, previous(axis)) * along(c, next(axis))).sign();
}

}  // namespace solidspec
