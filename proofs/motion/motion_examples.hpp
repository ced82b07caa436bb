#pragma once

#include "spec/motion/rigid_solid.hpp"

namespace solidspec::proofs {

inline motion::RigidSolid<Rational> example_solid() { return {{{1, {0, 1, 2}}, {3, 1, 2}}, 7}; }

}  // namespace solidspec::proofs
