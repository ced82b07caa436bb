#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations segment_obligations();
Obligations book_obligations();
/// Those clauses that no obligation states by themselves.
void describe_primer_invariants(syntax::ModuleText& module);

inline Obligations primer_obligations() { return joined({segment_obligations(), book_obligations()}); }

}  // namespace solidspec::proofs
