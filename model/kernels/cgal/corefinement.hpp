#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "geometry/sign_tests.hpp"
#include "solidspec/numbers/exact_point.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::solid {

/// Closed shells that touch neither themselves nor each other.
using Layer = std::vector<Triangle>;

/// Two boundaries, cut so that they meet only in common vertices, in common edges, and in regions bounded by those.
struct Corefinement {
  struct Facet {
    Triangle corners;
    Triangle parent;  ///< The given triangle that it is part of.
  };

  std::array<std::vector<Facet>, 2> facets;
  /// Whether an operand contains a point that is not on its boundary.
  std::function<bool(std::size_t operand, const ExactPoint&)> contains;
};

/// CGAL's exact corefinement of two valid solids, whose layers may meet only in common vertices and edges. `point`
/// gives the place of a vertex, and `number` the id of a place, new or not. There is no answer if a layer is no closed
/// manifold. CGAL's own complaints are thrown as std::logic_error or std::runtime_error.
std::optional<Corefinement> corefined(const std::array<std::vector<Layer>, 2>& operands,
                                      FunctionRef<ExactPoint(VertexId)> point,
                                      FunctionRef<VertexId(ExactPoint)> number);

}  // namespace solidspec::solid
