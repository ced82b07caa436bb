#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations compound_feature_obligations();

/// The whole domain.
Obligations symmetry_obligations();

}  // namespace solidspec::proofs
