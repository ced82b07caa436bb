#pragma once

#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations cell_obligations();
void describe_cell(syntax::ModuleText& module);

}  // namespace solidspec::proofs
