#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations synthesis_obligations();

}  // namespace solidspec::proofs
