#pragma once

#include <optional>

#include "geometry/wall/skin.hpp"

namespace solidspec::solid::wall {

/// The ways in which a chord can arrive at a crease or a sharp vertex, and some others.
struct NormalCone {
  Piece::Kind kind;
  HalfEdge at;
  Vec3 mean;
  /// The unit vectors lie in their convex hull. If there are none, any direction is possible.
  std::array<Vec3, 8> hull = {};
  std::size_t count = 0;
};

NormalCone cone_of_crease(const Skin& skin, HalfEdge h);
/// None for a saddle, which looks no way.
std::optional<NormalCone> cone_of_vertex(const Skin& skin, HalfEdge h);

inline Vec3 unit_or_any(const Vec3& v) { return max_norm(v) > 0 ? unit(v) : Vec3{0, 0, 1}; }

/// A unit vector that is square to another, and to the hint. Without a hint it follows the coordinates.
Vec3 square_to(const Vec3& direction, const Vec3& hint);

}  // namespace solidspec::solid::wall
