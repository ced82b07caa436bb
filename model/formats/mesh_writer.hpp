#pragma once

#include <string>

#include "solidspec/model/formats/mesh_file.hpp"

namespace solidspec::formats {

/// The content of a file. OBJ, OFF and PLY are text that reads back to the same doubles.
/// STL is binary and rounds to single precision; it needs triangles, within the range of a float.
std::string mesh_bytes(const solid::Mesh& mesh, MeshFormat format);

}  // namespace solidspec::formats
