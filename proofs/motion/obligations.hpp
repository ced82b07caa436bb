#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations placement_obligations();
Obligations translation_obligations();
Obligations rotation_obligations();

inline Obligations motion_obligations() {
  return joined({placement_obligations(), translation_obligations(), rotation_obligations()});
}

}  // namespace solidspec::proofs
