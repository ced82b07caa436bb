#include "model/clearance/bisection.hpp"

#include <utility>

namespace solidspec::clearance {
namespace {

using Key = Bisection::Key;

constexpr Key side_in_steps = Key{1} << Bisection::levels;

Key along(std::size_t axis, Key steps) { return steps << (21 * axis); }
Key coordinate(Key key, std::size_t axis) { return (key >> (21 * axis)) % (Key{1} << 21U); }

/// The points that must be there before this one, which is the centre of a cube, of a face or of an edge.
std::vector<Key> parents_of(Key key) {
  const Key scale =
      Key{1} << static_cast<unsigned>(std::countr_zero(coordinate(key, 0) | coordinate(key, 1) | coordinate(key, 2)));
  std::vector<Key> parents;
  bool is_in_cube = true;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if ((coordinate(key, axis) & scale) != 0) continue;
    is_in_cube = false;
    if (coordinate(key, axis) > 0) parents.push_back(key - along(axis, scale));
    if (coordinate(key, axis) < side_in_steps) parents.push_back(key + along(axis, scale));
  }
  for (std::size_t odd = 0; is_in_cube && odd < 3; ++odd) {
    Key corner = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Key below = coordinate(key, axis) - scale;
      corner += along(axis, ((below & (2 * scale)) != 0) == (axis == odd) ? below : below + 2 * scale);
    }
    parents.push_back(corner);
  }
  return parents;
}

}  // namespace

Bisection::Bisection(const Vec3& low, double side) : low_(low), step_(side / side_in_steps) {
  for (std::uint32_t v = 0; v < 8; ++v) {
    keys_.push_back((along(0, v % 2) + along(1, v / 2 % 2) + along(2, v / 4)) * side_in_steps);
    vertices_[keys_.back()] = v;
  }
  for (const std::uint32_t first : {1U, 2U, 4U}) {
    for (const std::uint32_t second : {1U, 2U, 4U}) {
      if (first != second) add({{0, first, first + second, 7}});
    }
  }
}

Vec3 Bisection::point(std::size_t vertex) const {
  const auto at = [&](std::size_t axis) { return static_cast<double>(coordinate(keys_[vertex], axis)); };
  return low_ + Vec3{at(0), at(1), at(2)} * step_;
}

void Bisection::add(const Cell& cell) {
  by_spine_.emplace(middle_of(cell.corners[0], cell.corners[cell.spine]), cells.size());
  cells.push_back(cell);
}

void Bisection::halve(std::size_t cell) {
  insert(middle_of(cells[cell].corners[0], cells[cell].corners[cells[cell].spine]));
}

void Bisection::insert(Key middle) {
  if (vertices_.contains(middle)) return;
  for (const Key parent : parents_of(middle)) insert(parent);
  const auto vertex = static_cast<std::uint32_t>(keys_.size());
  keys_.push_back(middle);
  vertices_[middle] = vertex;
  std::vector<std::uint32_t> around;
  for (auto [each, end] = by_spine_.equal_range(middle); each != end; ++each) around.push_back(each->second);
  by_spine_.erase(middle);
  std::ranges::sort(around);
  for (const std::uint32_t index : around) {
    if (!std::exchange(cells[index].is_live, false)) continue;
    const std::uint8_t spine = cells[index].spine;
    Cell first{cells[index].corners, index, static_cast<std::uint8_t>(spine > 1 ? spine - 1 : 3)};
    Cell second = first;
    std::copy_n(first.corners.begin() + 1, spine, second.corners.begin());
    first.corners[spine] = second.corners[spine] = vertex;
    add(first);
    add(second);
  }
}

}  // namespace solidspec::clearance
