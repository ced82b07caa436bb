#pragma once

#include <vector>

#include "geometry/mesh/surface.hpp"

namespace solidspec::solid {

/// A largest set of triangles that lie in one plane, face one way and are joined through edges of two facets.
struct MaximalFace {
  TriangleId first_triangle;
  /// Each is simple. A vertex where the boundary runs straight on, between the same faces, is left out.
  std::vector<std::vector<VertexId>> loops;
};

struct MaximalFaces {
  std::vector<MaximalFace> faces;      ///< In order of first triangle.
  std::vector<std::uint32_t> face_of;  ///< By triangle.
};

/// Coplanar means exactly coplanar.
MaximalFaces maximal_faces(const Surface& surface);

/// Their number, without the cost of their loops.
std::size_t count_maximal_faces(const Surface& surface);

}  // namespace solidspec::solid
