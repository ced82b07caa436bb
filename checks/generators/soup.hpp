#pragma once

#include <array>
#include <functional>
#include <set>
#include <vector>

#include "geometry/mesh/mesh.hpp"

namespace solidspec::shapes {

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
/// Of a few points with small integer coordinates; empty if they are coplanar.
Soup convex_hull(Polygon points);

inline Soup unit_cube() { return box({0, 0, 0}, {1, 1, 1}); }
inline Soup unit_tetrahedron() { return tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}); }

}  // namespace solidspec::shapes
