#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations product_obligations();

}  // namespace solidspec::proofs
