#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations edge_obligations();
Obligations edge_theorem_obligations();
/// One for each printed claim about whole results that is known to be false.
Obligations result_refutations();
/// Those of the Booleans as a whole, with the reason why they are not stated.
Obligations omitted_obligations();

inline Obligations boolean_obligations() {
  return joined({edge_obligations(), edge_theorem_obligations(), result_refutations(), omitted_obligations()});
}

}  // namespace solidspec::proofs
