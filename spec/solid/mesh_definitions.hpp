#pragma once

#include "geometry/mesh/surface.hpp"

// The mesh clauses as they are defined: quantifiers over exact numbers, with no thought for speed. Property tests hold
// the fast paths to them. Polygons are taken with no planarity tolerance.

namespace solidspec::solid::definition {

struct Subject {
  const Mesh& mesh;
  const Surface& surface;
  bool may_touch;
};

vdm::Truth nondegenerate(const Subject& subject);
vdm::Truth planar(const Subject& subject);
vdm::Truth simple(const Subject& subject);
vdm::Truth closed(const Subject& subject);
vdm::Truth oriented(const Subject& subject);
vdm::Truth edge_manifold(const Subject& subject);
vdm::Truth vertex_manifold(const Subject& subject);
vdm::Truth no_self_intersection(const Subject& subject);
/// Decides the whole of space, provided that no facets cross. It does not count faults as the fast path does.
vdm::Truth bounds_volume(const Subject& subject);

}  // namespace solidspec::solid::definition
