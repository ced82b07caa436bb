#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations assembly_obligations();
/// The invariants of the primitive features.
void describe_primitives(syntax::ModuleText& module);

}  // namespace solidspec::proofs
