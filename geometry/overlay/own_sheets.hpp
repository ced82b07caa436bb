#pragma once

#include <vector>

#include "geometry/mesh/polyhedron.hpp"

namespace solidspec::solid {

/// What a triangle of a closed mesh is to the points round which that mesh winds positively.
enum class SheetRole : std::uint8_t {
  bounding,  ///< They lie behind it, and not in front. So it is throughout a valid solid.
  idle,      ///< They lie on both sides, or on neither.
  tangled    ///< Other triangles cross it, overlap it or touch it along a line, so that its parts may differ.
};

/// By triangle.
std::vector<SheetRole> sheet_roles(const Polyhedron& closed);

}  // namespace solidspec::solid
