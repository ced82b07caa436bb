#pragma once

#include <unordered_map>
#include <vector>

#include "solidspec/numbers/triple.hpp"

namespace solidspec::clearance {

/// A cube cut into tetrahedra by Maubach's bisection. They always meet face to face.
class Bisection {
 public:
  using Key = std::uint64_t;  ///< A point of the lattice.
  static constexpr unsigned levels = 19;

  struct Cell {
    std::array<std::uint32_t, 4> corners;
    std::uint32_t parent = 0;
    std::uint8_t spine = 3;  ///< Its longest edge runs from corner 0 to this one.
    bool is_live = true;     ///< It is a leaf. A caller may give one up, and it is then never halved.
  };

  Bisection(const Vec3& low, double side);

  Vec3 point(std::size_t vertex) const;
  std::size_t vertex_count() const { return keys_.size(); }
  /// No two edges have the same.
  Key middle_of(std::uint32_t a, std::uint32_t b) const { return (keys_[a] + keys_[b]) / 2; }
  double finest() const { return 8 * step_; }

  /// Bisects the cell, and those neighbours that must be cut to match it. The halves are appended.
  void halve(std::size_t cell);

  std::vector<Cell> cells;

 private:
  void add(const Cell& cell);
  void insert(Key middle);

  Vec3 low_;
  double step_;
  std::vector<Key> keys_;
  std::unordered_map<Key, std::uint32_t> vertices_;
  std::unordered_multimap<Key, std::uint32_t> by_spine_;
};

}  // namespace solidspec::clearance
