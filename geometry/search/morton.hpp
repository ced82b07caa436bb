#pragma once

#include <cstdint>

#include "geometry/search/scene.hpp"

namespace solidspec {

struct CodedTriangle {
  std::uint32_t code;
  TriangleId triangle;
};

/// The triangles in order along a Z curve through the centres of their boxes. Where many fall into one cell of the
/// curve, they are ordered by a finer curve of their own, and keep their equal codes.
Buffer<CodedTriangle> morton_order(const TriangleScene& scene);

}  // namespace solidspec
