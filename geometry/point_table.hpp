#pragma once

#include <bit>
#include <vector>

#include "geometry/distance.hpp"

namespace solidspec {

/// Numbers distinct points in the order in which they come.
class PointTable {
 public:
  VertexId add(const FilteredPoint& query) {
    make_room(1);
    std::size_t slot = first_slot(query.rough);
    for (; slots_[slot] != vacant; slot = next_slot(slot)) {
      if (rough_[slots_[slot]] == query.rough && points_[slots_[slot]] == query.point) return slots_[slot];
    }
    points_.push_back(query.point);
    rough_.push_back(query.rough);
    return slots_[slot] = static_cast<VertexId>(points_.size() - 1);
  }

  /// The id of each.
  std::vector<VertexId> add(const Vertices& vertices) {
    make_room(vertices.size());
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
  static constexpr VertexId vacant = UINT32_MAX;

  std::size_t first_slot(const Vec3& rough) const { return (hash_of(rough) >> 32U) & (slots_.size() - 1); }
  std::size_t next_slot(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

  void make_room(std::size_t more) {
    if (2 * (size() + more) <= slots_.size()) return;
    slots_.assign(std::bit_ceil(2 * (size() + more)), vacant);
    points_.reserve(slots_.size() / 2);
    rough_.reserve(slots_.size() / 2);
    for (VertexId v = 0; v < size(); ++v) {
      std::size_t slot = first_slot(rough_[v]);
      while (slots_[slot] != vacant) slot = next_slot(slot);
      slots_[slot] = v;
    }
  }

  std::vector<ExactPoint> points_;
  std::vector<Vec3> rough_;
  std::vector<VertexId> slots_;  ///< A hash table that is at most half full.
};

}  // namespace solidspec
