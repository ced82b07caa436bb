#pragma once

#include <array>
#include <functional>
#include <set>
#include <vector>

#include "solidspec/spec/solid/mesh.hpp"

namespace solidspec::testing {

using Polygon = std::vector<Vec3>;
/// Facets by their corners' coordinates: easy to build, break and move.
using Soup = std::vector<Polygon>;
using Cell = std::array<int, 3>;

solid::Mesh to_mesh(const Soup& soup);

Soup operator+(Soup a, const Soup& b);
Soup reversed(Soup soup);
Soup mapped(Soup soup, const std::function<Vec3(const Vec3&)>& map);
Soup moved(Soup soup, const Vec3& by);
/// Each polygon as a fan from its first corner.
Soup fanned(const Soup& soup);

/// These face outward.
Soup tetrahedron(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d);
Soup octahedron(const Vec3& centre, double radius);
/// Over an anticlockwise outline, whose z is ignored.
Soup prism(const Polygon& outline, double bottom, double top);
Soup box(const Vec3& low, const Vec3& high);
Soup polycube(const std::set<Cell>& cells);

inline Soup unit_cube() { return box({0, 0, 0}, {1, 1, 1}); }
inline Soup unit_tetrahedron() { return tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}); }

/// An integer map of determinant 1 that tilts every axis.
inline Vec3 sheared(const Vec3& p) {
  return {p[0] + p[1] + p[2], p[0] + 2 * p[1] + 3 * p[2], p[0] + 3 * p[1] + 6 * p[2]};
}

/// A rotation, up to rounding, that tilts every axis.
inline Vec3 tilted(const Vec3& p) { return Vec3{dot(p, {2, -1, 2}), dot(p, {2, 2, -1}), dot(p, {-1, 2, 2})} / 3.0; }

}  // namespace solidspec::testing
