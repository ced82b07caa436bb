#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations solid_obligations();
/// Those of them that are about the triangle-triangle test.
Obligations triangle_obligations();

}  // namespace solidspec::proofs
