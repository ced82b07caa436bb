#pragma once

#include <span>
#include <string>

#include "formats/solid/mesh_file.hpp"

namespace solidspec::formats {

/// The content of a file. OBJ, OFF, PLY and 3MF have digits that read back to the nearest doubles. STL is binary and
/// rounds to single precision. For STL and 3MF, polygons must be plane and simple, and are cut into triangles. Throws
/// std::range_error if a coordinate is too large for the format.
std::string mesh_bytes(const solid::Mesh& mesh, MeshFormat format);

struct WrittenObject {
  std::string name;
  const solid::Mesh* mesh;
};

/// A 3MF file in millimetres that keeps the objects apart.
std::string three_mf_bytes(std::span<const WrittenObject> objects);

struct Rounded {
  solid::Mesh mesh;
  std::size_t moved = 0;      ///< Vertices.
  std::size_t collapsed = 0;  ///< Facets that came to repeat a vertex, and were dropped.
};

/// The triangle mesh as a file of the format can hold it. Throws likewise.
Rounded rounded_for(const solid::Mesh& mesh, MeshFormat format);

}  // namespace solidspec::formats
