#include "geometry/mesh/merge_vertices.hpp"

#include <atomic>
#include <bit>
#include <numeric>

#include "geometry/point_table.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

constexpr std::uint32_t none = UINT32_MAX;

template <class T>
Buffer<T> filled(std::size_t count, T value) {
  Buffer<T> all(count);
  for_each_index(count, [&](std::size_t i) { all[i] = value; }, 1U << 19U);
  return all;
}

/// An open hash table that threads fill at once. Each slot ends up with the least index of its point.
class FirstAppearances {
 public:
  explicit FirstAppearances(std::span<const Vec3> points)
      : points_(points),
        slots_(filled(std::bit_ceil(points.size() * 3 / 2 + 2), none)),
        shift_(64 - std::countr_zero(slots_.size())) {}

  std::uint32_t home(std::size_t index) const { return static_cast<std::uint32_t>(hash_of(points_[index]) >> shift_); }
  void prefetch(std::uint32_t slot) const { __builtin_prefetch(&slots_[slot], 1); }
  std::uint32_t operator[](std::uint32_t slot) const { return slots_[slot]; }

  /// Returns the slot that stands for the point.
  std::uint32_t insert(std::uint32_t index, std::uint32_t slot) {
    for (;; slot = (slot + 1) & static_cast<std::uint32_t>(slots_.size() - 1)) {
      const std::atomic_ref cell(slots_[slot]);
      std::uint32_t held = cell.load(std::memory_order_relaxed);
      while (held == none || points_[held] == points_[index]) {
        if (held < index || cell.compare_exchange_weak(held, index, std::memory_order_relaxed)) return slot;
      }
    }
  }

 private:
  std::span<const Vec3> points_;
  Buffer<std::uint32_t> slots_;
  int shift_;
};

/// For each point in use, the first one in use that equals it; `none` for the others.
Buffer<std::uint32_t> first_equal(std::span<const Vec3> points, std::span<const VertexId> corners) {
  Buffer<std::uint8_t> used = filled<std::uint8_t>(points.size(), 0);
  for_each_index(
      corners.size(), [&](std::size_t c) { std::atomic_ref(used[corners[c]]).store(1, std::memory_order_relaxed); },
      1U << 18U);

  FirstAppearances table(points);
  Buffer<std::uint32_t> first(points.size());
  for_chunks(points.size(), default_chunk_size, [&](Chunk chunk) {
    constexpr std::size_t lookahead = 16;
    for (std::size_t i = chunk.begin; i < chunk.end; ++i) first[i] = table.home(i);
    for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
      table.prefetch(first[std::min(i + lookahead, chunk.end - 1)]);
      if (used[i] != 0) first[i] = table.insert(static_cast<std::uint32_t>(i), first[i]);
    }
  });
  for_each_index(points.size(), [&](std::size_t i) { first[i] = used[i] != 0 ? table[first[i]] : none; });
  return first;
}

}  // namespace

void merge_vertices(Mesh& mesh, Buffer<Vec3> points) {
  Buffer<std::uint32_t> ids = first_equal(points, mesh.corners);
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (ids[i] == i) {
      points[count] = points[i] + Vec3{};  // Turns -0 into 0.
      ids[i] = count++;
    } else if (ids[i] != none) {
      ids[i] = ids[ids[i]];
    }
  }
  if (count < points.size()) {
    for_each_index(mesh.corners.size(), [&](std::size_t c) { mesh.corners[c] = ids[mesh.corners[c]]; }, 1U << 18U);
  }
  points.resize(count);
  if (count < points.capacity() / 2) points = Buffer<Vec3>(points.begin(), points.end());
  mesh.vertices = Vertices(std::move(points));
}

void merge_vertices(Mesh& mesh, const std::vector<ExactPoint>& points) {
  PointTable table;
  std::vector<VertexId> ids(points.size(), none);
  for (VertexId& corner : mesh.corners) {
    if (ids[corner] == none) ids[corner] = table.add(FilteredPoint(points[corner]));
    corner = ids[corner];
  }
  mesh.vertices = Vertices(table.all());
}

}  // namespace solidspec::solid
