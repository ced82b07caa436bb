#pragma once

#include "geometry/deviation/piece.hpp"

namespace solidspec::deviation {

/// A triangle with a unit normal that is accurate even for a sliver, so that distances from it are too. One without
/// area gets any normal of its longest edge.
struct Tile {
  Tile() = default;
  explicit Tile(const std::array<Vec3, 3>& given);

  std::array<Vec3, 3> corners{};
  Vec3 normal{};

  Vec3 edge(std::size_t i) const { return corners[next(i)] - corners[i]; }
  Vec3 longest_edge() const;
  double doubled_area() const { return norm(cross(edge(0), edge(1))); }
  /// Through an edge and along the normal, with the triangle below it. Its own normal is as long as the edge.
  Cut side(std::size_t i) const { return {cross(edge(i), normal), corners[i]}; }
  /// Whether the point is straight above or below the triangle, or nearly so.
  bool faces(const Vec3& p) const;

  /// To the point from the nearest point of the triangle.
  Vec3 way_to(const Vec3& p) const;

  struct Corner {
    Vec3 at;
    double distance;
  };
  /// Distance from a triangle is convex, so no point of the piece is farther than this corner.
  Corner farthest_of(const Piece& piece) const;

  /// The piece cut by the side of the triangle that `corner` is farthest beyond, of those that cut it.
  std::optional<std::array<Piece, 2>> split_by_side(const Piece& piece, const Vec3& corner) const;

  /// None only if the piece is farther away than `margin`, less its error. Otherwise a point of it within a few
  /// margins.
  std::optional<Vec3> contact_with(const Piece& piece, double margin) const;

  /// 1 if the segment passes through from back to front, -1 the other way, else 0; none if rounding could change that.
  std::optional<int> crossing(const Vec3& from, const Vec3& direction, double length) const;
};

}  // namespace solidspec::deviation
