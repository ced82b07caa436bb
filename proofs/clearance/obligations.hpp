#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations convolution_obligations();
Obligations simple_solid_obligations();

/// The whole domain.
Obligations clearance_obligations();

}  // namespace solidspec::proofs
