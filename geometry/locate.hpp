#pragma once

#include <optional>

#include "geometry/distance.hpp"
#include "geometry/search/triangle_index.hpp"

namespace solidspec {

/// The exact winding number of the chosen triangles, which must have no boundary; none for a point on one of them.
std::optional<int> winding_number(const TriangleIndex& index, const FilteredPoint& query,
                                  FunctionRef<bool(TriangleId)> is_chosen);

inline std::optional<int> winding_number(const TriangleIndex& index, const FilteredPoint& query) {
  return winding_number(index, query, [](TriangleId /*any*/) { return true; });
}

/// False only if the point is off the triangle's plane. It takes no rationals.
bool may_be_in_plane(const Vec3& rough, const Vertices& vertices, const Triangle& triangle);

/// For a point in the plane of a triangle with area: whether the triangle has it, exactly.
bool has_coplanar_point(const Vertices& vertices, const Triangle& triangle, const FilteredPoint& query);

/// Whether some triangle is at most `distance` from the point, exactly.
bool is_within(const FilteredPoint& query, const TriangleIndex& index, double distance);

}  // namespace solidspec
