#pragma once

#include <unordered_map>
#include <vector>

#include "geometry/distance.hpp"

namespace solidspec {

/// Numbers distinct points in the order in which they come.
class PointTable {
 public:
  VertexId add(const FilteredPoint& query) {
    const std::uint64_t hash = hash_of(query.rough);
    for (auto [it, end] = ids_.equal_range(hash); it != end; ++it) {
      if (points_[it->second] == query.point) return it->second;
    }
    points_.push_back(query.point);
    rough_.push_back(query.rough);
    return ids_.emplace(hash, static_cast<VertexId>(points_.size() - 1))->second;
  }

  /// The id of each.
  std::vector<VertexId> add(const Vertices& vertices) {
    std::vector<VertexId> ids(vertices.size());
    for (VertexId v = 0; v < ids.size(); ++v) ids[v] = add(FilteredPoint(vertices, v));
    return ids;
  }

  std::size_t size() const { return points_.size(); }
  const std::vector<ExactPoint>& all() const { return points_; }
  const ExactPoint& operator[](VertexId v) const { return points_[v]; }
  const Vec3& rough(VertexId v) const { return rough_[v]; }
  FilteredPoint query(VertexId v) const { return {points_[v], rough_[v]}; }

 private:
  std::vector<ExactPoint> points_;
  std::vector<Vec3> rough_;
  std::unordered_multimap<std::uint64_t, VertexId> ids_;
};

}  // namespace solidspec
