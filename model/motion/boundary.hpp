#pragma once

#include "model/boolean/booleans.hpp"
#include "spec/motion/structure.hpp"

namespace solidspec::motion {

/// The polyhedron that a modeller makes of a valid structure, whose primitives must all be cubes.
solid::Solid boundary_of(const Structure& structure, const solid::Modeller& modeller);

}  // namespace solidspec::motion
