#pragma once

#include "formats/robot/mesh_locator.hpp"
#include "spec/robot/mesh_references.hpp"

namespace solidspec::checks {

/// Tries to find and read each visual and collision mesh, once. What is not judged, and what is found only by some
/// programs, is named in the result.
robot::MeshReferences follow_mesh_references(const robot::Description& description, formats::MeshLocator& locator,
                                             vdm::Result& result);

}  // namespace solidspec::checks
