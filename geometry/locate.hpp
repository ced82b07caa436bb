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

/// Whether some triangle is at most `distance` from the point, exactly.
bool is_within(const FilteredPoint& query, const TriangleIndex& index, double distance);

}  // namespace solidspec
