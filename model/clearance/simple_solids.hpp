#pragma once

#include "spec/clearance/simple_solids.hpp"

// The reference operations of Bajaj and Kim's section V. None of them measures a distance in space.

namespace solidspec::clearance {

Cyclide<Rational> offset_cyclide(const CyclidePatch& patch);
GeneratingArea offset_revolution(const Revolution& solid);
ExtrusionFaces offset_extrusion(const Extrusion& solid);

}  // namespace solidspec::clearance
