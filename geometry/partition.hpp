#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "geometry/convex.hpp"

namespace solidspec {

/// A flat shape within a cell, and a plane through it that parts the cell.
struct Wall {
  ConvexPolygon shape;
  std::shared_ptr<const Plane> plane;
};

/// A wall that lies in the plane is on neither side.
Halves<std::vector<Wall>> split(const std::vector<Wall>& walls, const Plane& plane);

/// A plane across an axis that leaves at most three quarters of many walls on each side, if there seems to be one.
std::optional<Plane> balancing_plane(const std::vector<Wall>& walls);

/// Cuts a convex cell into convex cells with no wall in their interiors, and visits each until `visit` returns false.
/// Returns whether it visited all.
template <class Cell, class Visit>
bool partition(Cell whole, std::vector<Wall> all_walls, const Visit& visit) {
  std::vector<std::pair<Cell, std::vector<Wall>>> pending;
  pending.emplace_back(std::move(whole), std::move(all_walls));
  while (!pending.empty()) {
    auto [cell, walls] = std::move(pending.back());
    pending.pop_back();
    std::optional<Plane> plane = balancing_plane(walls);
    auto halves = plane ? cell.split(*plane) : std::nullopt;
    while (!halves && !walls.empty()) {
      // Walls often come in order along a curve, and one from the middle divides them best.
      std::swap(walls[walls.size() / 2], walls.back());
      plane = *walls.back().plane;
      walls.pop_back();
      halves = cell.split(*plane);
    }
    if (halves && plane) {
      auto sides = split(walls, *plane);
      for (const std::size_t side : {0U, 1U}) pending.emplace_back(std::move((*halves)[side]), std::move(sides[side]));
    } else if (!visit(cell)) {
      return false;
    }
  }
  return true;
}

}  // namespace solidspec
