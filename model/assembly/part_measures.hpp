#pragma once

#include <map>

#include "model/assembly/scene.hpp"
#include "spec/solid/measures.hpp"

namespace solidspec::assembly {

/// Of curved parts whose prototypes have no facets of their own.
using Facets = std::map<const Prototype*, solid::Solid>;

/// The sum over the parts, where they are placed. Planar parts that nothing has rounded are measured exactly. For the
/// others the enclosures are estimates, and name the tolerances that they rest on. What the kernel cannot measure is
/// left empty. Shells and genus are those of the facets.
solid::Measures measures_of(const Scene& scene, const Facets& facets = {});

}  // namespace solidspec::assembly
