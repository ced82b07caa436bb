#pragma once

#include <vector>

#include "geometry/vertices.hpp"

namespace solidspec::certificate {

/// Numbers points as they come. One that is within reach of a numbered point gets that point's number.
class Welder {
 public:
  /// For at most `capacity` points, whose coordinates are at most 2^50 times the reach.
  Welder(std::size_t capacity, double reach);

  VertexId add(const Vec3& point);

  const std::vector<Vec3>& points() const { return points_; }

 private:
  using Cell = std::array<std::int64_t, 3>;

  Cell cell_of(const Vec3& point, double offset) const;
  std::size_t bucket_of(const Cell& cell) const;

  double reach_;
  double cells_per_unit_;
  std::vector<Vec3> points_;
  std::vector<VertexId> buckets_;  ///< The last point of each.
  std::vector<VertexId> earlier_;  ///< By point, the one before it in its bucket.
};

}  // namespace solidspec::certificate
