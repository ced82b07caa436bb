#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations trajectory_obligations();

}  // namespace solidspec::proofs
