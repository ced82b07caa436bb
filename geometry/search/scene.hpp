#pragma once

#include <algorithm>
#include <atomic>
#include <optional>
#include <span>
#include <vector>

#include "geometry/vertices.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec {

/// Triangles as the search trees see them: scaled by a power of two, so that no product of coordinates overflows.
class TriangleScene {
 public:
  /// Three corners to a triangle. The arguments must outlive the scene.
  TriangleScene(const Vertices& vertices, std::span<const VertexId> corners)
      : vertices_(&vertices), corners_(corners), scale_(unit_scale(vertices.bounds().magnitude())) {
    // A rational that was rounded to a denormal has an error that the margins would not cover once magnified.
    if (!vertices.are_doubles()) scale_ = std::min(scale_, 0x1p60);
  }

  const Vertices& vertices() const { return *vertices_; }
  std::size_t size() const { return corners_.size() / 3; }
  double scale() const { return scale_; }

  Triangle triangle(std::size_t t) const { return {corners_[3 * t], corners_[3 * t + 1], corners_[3 * t + 2]}; }
  Vec3 point(VertexId v) const { return (*vertices_)[v] * scale_; }

  /// For a walk in an order that the cache cannot foresee: the corners of a later triangle, the points of a sooner one.
  /// GCC drops a call that only prefetches, unless it is inlined first.
  [[gnu::always_inline]] void prefetch(std::size_t later, std::size_t sooner) const {
    __builtin_prefetch(&corners_[3 * later]);
    for (std::size_t i = 0; i < 3; ++i) __builtin_prefetch(&(*vertices_)[corners_[3 * sooner + i]]);
  }

  Box box(const Triangle& t) const {
    Box box{(*vertices_)[t[0]], (*vertices_)[t[0]]};
    box.add((*vertices_)[t[1]]);
    box.add((*vertices_)[t[2]]);
    return {box.low * scale_, box.high * scale_};
  }

 private:
  const Vertices* vertices_;
  std::span<const VertexId> corners_;
  double scale_;
};

struct TrianglePair {
  TriangleId first;
  TriangleId second;
};

/// A search for the pairs of triangles that may meet.
class PairSearch {
 public:
  /// Gets the pairs in batches, from several threads at once. Returns false to end the search.
  using Visit = FunctionRef<bool(std::span<const TrianglePair>)>;

  /// Whether the triangle's edge between these two corners is a hinge.
  using IsHinge = FunctionRef<bool(TriangleId, VertexId, VertexId)>;

  /// Pairs that share a vertex whose flag in `settled` is set are left out. Pairs that meet only in an edge that is a
  /// hinge of both may be.
  PairSearch(std::span<const std::uint8_t> settled, Visit visit, std::optional<IsHinge> is_hinge = {})
      : settled_(settled), are_all_settled_(std::ranges::count(settled, 0) == 0), visit_(visit), is_hinge_(is_hinge) {}

  bool is_hinge(TriangleId t, VertexId a, VertexId b) const { return is_hinge_ && (*is_hinge_)(t, a, b); }
  bool are_all_settled() const { return are_all_settled_; }
  bool is_settled(VertexId v) const { return settled_[v] != 0; }
  bool has_ended() const { return ended_.load(std::memory_order_relaxed); }

  /// Hands over the batch and empties it.
  void flush(std::vector<TrianglePair>& batch) {
    if (!batch.empty() && !has_ended() && !visit_(batch)) ended_ = true;
    batch.clear();
  }

  void flush_if_full(std::vector<TrianglePair>& batch) {
    if (batch.size() >= 1024) flush(batch);
  }

 private:
  std::span<const std::uint8_t> settled_;
  bool are_all_settled_;
  Visit visit_;
  std::optional<IsHinge> is_hinge_;
  std::atomic<bool> ended_ = false;
};

}  // namespace solidspec
