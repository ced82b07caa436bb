#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations robot_obligations();

}  // namespace solidspec::proofs
