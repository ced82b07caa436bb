#pragma once

#include <string>

#include "formats/solid/mesh_file.hpp"

namespace solidspec::formats {

/// The content of a file. OBJ, OFF and PLY are text that reads back to the nearest doubles. STL is binary and rounds to
/// single precision; its polygons, which must be plane and simple, are cut into triangles.
/// Throws std::range_error if a coordinate is too large for the format.
std::string mesh_bytes(const solid::Mesh& mesh, MeshFormat format);

struct Rounded {
  solid::Mesh mesh;
  std::size_t moved = 0;      ///< Vertices.
  std::size_t collapsed = 0;  ///< Facets that came to repeat a vertex, and were dropped.
};

/// The triangle mesh as a file of the format can hold it. Throws likewise.
Rounded rounded_for(const solid::Mesh& mesh, MeshFormat format);

}  // namespace solidspec::formats
