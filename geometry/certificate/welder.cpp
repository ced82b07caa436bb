#include "geometry/certificate/welder.hpp"

#include <utility>

#include "geometry/certificate/shifted_chain.hpp"

namespace solidspec::certificate {

// A cell is 16 times the reach, so most searches look into one only.
Welder::Welder(std::size_t capacity, double reach)
    : reach_(reach), cells_per_unit_(1 / (16 * reach)), buckets_(std::bit_ceil(2 * capacity + 2), none) {
  points_.reserve(capacity);
  earlier_.reserve(capacity);
}

Welder::Cell Welder::cell_of(const Vec3& point, double offset) const {
  // Rounding towards zero only makes the cells at the origin wider.
  const auto along = [&](double x) { return static_cast<std::int64_t>((x + offset) * cells_per_unit_); };
  return {along(point[0]), along(point[1]), along(point[2])};
}

std::size_t Welder::bucket_of(const Cell& cell) const {
  std::uint64_t hash = 0;
  for (const std::int64_t i : cell) hash = (std::rotl(hash, 23) ^ static_cast<std::uint64_t>(i)) * 0x9E3779B97F4A7C15U;
  return (hash >> 32U) & (buckets_.size() - 1);
}

VertexId Welder::add(const Vec3& point) {
  const Cell low = cell_of(point, -reach_);
  const Cell high = cell_of(point, reach_);
  VertexId best = none;
  double least = reach_ * reach_;
  for (std::int64_t x = low[0]; x <= high[0]; ++x) {
    for (std::int64_t y = low[1]; y <= high[1]; ++y) {
      for (std::int64_t z = low[2]; z <= high[2]; ++z) {
        for (VertexId v = buckets_[bucket_of({x, y, z})]; v != none; v = earlier_[v]) {
          const double square = dot(points_[v] - point, points_[v] - point);
          if (square > least) continue;
          least = square;
          best = v;
        }
      }
    }
  }
  if (best != none) return best;
  best = static_cast<VertexId>(points_.size());
  points_.push_back(point);
  earlier_.push_back(std::exchange(buckets_[bucket_of(cell_of(point, 0))], best));
  return best;
}

}  // namespace solidspec::certificate
