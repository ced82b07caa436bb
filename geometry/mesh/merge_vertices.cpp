#include "geometry/mesh/merge_vertices.hpp"

#include <array>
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

/// An open hash table that threads fill at once. Each slot ends up with the least index of its point. The bits that no
/// index needs hold more of the hash, so that unequal points are seldom fetched to be compared.
class FirstAppearances {
 public:
  struct Key {
    std::uint32_t slot;
    std::uint32_t tag;
  };

  explicit FirstAppearances(std::span<const Vec3> points)
      : points_(points),
        slots_(filled(std::bit_ceil(points.size() * 3 / 2 + 2), none)),
        shift_(64 - std::countr_zero(slots_.size())),
        index_mask_(static_cast<std::uint32_t>(std::bit_ceil(points.size() + 1) - 1)) {}

  Key key(std::size_t index) const {
    const std::uint64_t hash = hash_of(points_[index]);
    return {static_cast<std::uint32_t>(hash >> shift_), static_cast<std::uint32_t>(hash) & ~index_mask_};
  }
  [[gnu::always_inline]] void prefetch(Key key) const { __builtin_prefetch(&slots_[key.slot], 1); }

  /// Returns the index that the point had so far, or `none`.
  std::uint32_t insert(std::uint32_t index, Key key) {
    const std::uint32_t entry = key.tag | index;
    for (std::uint32_t slot = key.slot;; slot = (slot + 1) & static_cast<std::uint32_t>(slots_.size() - 1)) {
      const std::atomic_ref cell(slots_[slot]);
      std::uint32_t held = cell.load(std::memory_order_relaxed);
      while (held == none || ((held & ~index_mask_) == key.tag && points_[held & index_mask_] == points_[index])) {
        if (held < entry || cell.compare_exchange_weak(held, entry, std::memory_order_relaxed)) {
          return held == none ? none : held & index_mask_;
        }
      }
    }
  }

 private:
  std::span<const Vec3> points_;
  Buffer<std::uint32_t> slots_;
  int shift_;
  std::uint32_t index_mask_;
};

/// For each point in use, an earlier one in use that equals it, or else itself; `none` for the others.
Buffer<std::uint32_t> earlier_equal(std::span<const Vec3> points, std::span<const VertexId> corners) {
  Buffer<std::uint32_t> earlier = filled(points.size(), none);
  std::uint32_t* const links = earlier.data();
  const auto link = [links](std::uint32_t from, std::uint32_t to) {
    std::atomic_ref(links[from]).store(to, std::memory_order_relaxed);
  };
  for_chunks(corners.size(), 1U << 18U, [&](Chunk chunk) {
    const auto own_link = link;
    for (const VertexId v : corners.subspan(chunk.begin, chunk.end - chunk.begin)) own_link(v, v);
  });

  FirstAppearances table(points);
  for_chunks(points.size(), default_chunk_size, [&](Chunk chunk) {
    std::array<FirstAppearances::Key, 64> keys;
    for (std::size_t begin = chunk.begin; begin < chunk.end; begin += keys.size()) {
      const std::size_t count = std::min(keys.size(), chunk.end - begin);
      for (std::size_t k = 0; k < count; ++k) table.prefetch(keys[k] = table.key(begin + k));
      for (std::size_t k = 0; k < count; ++k) {
        const auto index = static_cast<std::uint32_t>(begin + k);
        if (std::atomic_ref(links[index]).load(std::memory_order_relaxed) == none) continue;
        // Each but the first of equal points loses once: as it comes, or when an earlier one takes its slot.
        if (const std::uint32_t rival = table.insert(index, keys[k]); rival != none) {
          link(std::max(index, rival), std::min(index, rival));
        }
      }
    }
  });
  return earlier;
}

}  // namespace

void merge_vertices(Mesh& mesh, Buffer<Vec3> points) {
  Buffer<std::uint32_t> ids = earlier_equal(points, mesh.corners);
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
