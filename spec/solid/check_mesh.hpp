#pragma once

#include "solidspec/spec/solid/mesh.hpp"
#include "solidspec/spec/solid/profile.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::solid {

/// The verdict on each clause of the profile, with the mesh's facts and notes. The result has no name.
vdm::Result check_mesh(const Mesh& mesh, const MeshOptions& options);

}  // namespace solidspec::solid
