#pragma once

#include <optional>

#include "checks/shrinking/bodies.hpp"

// Removing many vertices at once, and the same ones from two bodies that are nearly copies.

namespace solidspec::shrinking {

/// For each vertex of the first body, the vertex of the second that is nearly in its place. It may be empty.
using Twins = std::vector<std::optional<VertexId>>;

/// Empty unless there are just two bodies, and a good part of their vertices have twins.
Twins twins_in(const Bodies& bodies);

/// A flag for each vertex of each body.
using Marks = std::vector<std::vector<bool>>;

Marks marks_on(const Bodies& bodies, bool value);

struct Removal {
  Marks doomed;
  Twins twins = {};          ///< Twins go only if both are doomed, and then in the same way.
  double height = Box::far;  ///< How far one collapse may move the surface.
};

/// A vertex that stands out by less than this is flat but for rounding to single precision.
inline double flat_height(const Bodies& bodies) { return 0x1p-22 * bounds_of(bodies).magnitude(); }

/// Without as many of the doomed vertices as can go. Triangles that have none of them stay as they are.
Bodies without_vertices(const Bodies& bodies, const std::vector<bool>& are_valid, Removal removal);

}  // namespace solidspec::shrinking
