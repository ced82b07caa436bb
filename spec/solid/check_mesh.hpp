#pragma once

#include "geometry/mesh/mesh.hpp"
#include "geometry/mesh/profile.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::solid {

/// The verdict on each clause of the profile, with the mesh's facts and notes. The result has no name.
vdm::Result check_mesh(const Mesh& mesh, const MeshOptions& options);

struct Examination;
struct Measures;
class Surface;

/// The same for a mesh that is measured as it is placed. `scale` converts its lengths to those that `--weld` takes.
vdm::Result check_mesh(const Examination& found, const MeshOptions& options, const Measures& measures, double scale);

/// The fact `volume`, and a note if no double can hold it.
void add_volume(const Examination& found, vdm::Result& result);
/// Says so if some polygons are planar only within the tolerance.
std::optional<std::string> planarity_note(const Surface& surface);

}  // namespace solidspec::solid
