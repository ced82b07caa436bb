#pragma once

#include "geometry/mesh/mesh.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// Adds the mesh to the files: as NAME.off if its coordinates are doubles, and otherwise as NAME.exact with a rounded
/// NAME.off to look at. Returns the name of the exact one.
std::string save_mesh(const solid::Mesh& mesh, const std::string& name, SavedCase& saved);
/// Throws InputError.
solid::Mesh load_mesh(const std::string& name, const std::filesystem::path& folder);

}  // namespace solidspec::checks
