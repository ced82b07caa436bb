#pragma once

#include "geometry/mesh/mesh.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// In the format of the extension, and adds the fact `output`. The mesh must be a valid manifold. Throws
/// std::runtime_error, and writes nothing, if rounding to that format would spoil it.
void write_valid_mesh(const solid::Mesh& mesh, const std::string& path, vdm::Result& result);

}  // namespace solidspec::checks
