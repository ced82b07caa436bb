#pragma once

#include "geometry/mesh/mesh.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::shrinking {

/// The operands of a case, as triangles whose coordinates are doubles.
using Bodies = std::vector<solid::Mesh>;

/// What a subject can be given. Each holds all the numbers of the one before.
enum class Numbers : std::uint8_t { whole, singles, doubles };

double rounded_to(Numbers numbers, double x);
/// The narrowest that holds every coordinate.
Numbers numbers_in(const Bodies& bodies);
/// In characters, as a saved case has it.
std::size_t printed_length(double x);

std::size_t facets_in(const Bodies& bodies);
Box bounds_of(const Bodies& bodies);

inline Triangle triangle_at(const solid::Mesh& body, std::size_t t) {
  return {body.corners[3 * t], body.corners[3 * t + 1], body.corners[3 * t + 2]};
}
std::vector<Triangle> triangles_in(const solid::Mesh& body);

/// Equal points become one. Triangles that then repeat a corner are dropped, and so are two that lie back to back.
solid::Mesh assembled(std::span<const Vec3> points, std::span<const Triangle> triangles);
solid::Mesh with_points(const solid::Mesh& body, FunctionRef<Vec3(const Vec3&)> map);

/// The convex hull, by exact predicates and in quadratic time. It is empty if the points lie in a plane.
solid::Mesh hull_of(std::span<const Vec3> points);

}  // namespace solidspec::shrinking
