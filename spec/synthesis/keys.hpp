#pragma once

#include "spec/synthesis/masterkey.hpp"
#include "spec/synthesis/solution.hpp"

// What the designs Key, Lock and Open must give (Banyasad and Cox, sections 2 and 3.2). Solids are known by the names
// that examples/masterkey.lsd has for them.

namespace solidspec::synthesis {

struct KeyClauses {
  vdm::ClauseOn<Bitting, std::vector<Solution>> key;
  vdm::ClauseOn<BittingArray, std::vector<Solution>> lock;
  vdm::ClauseOn<Bitting, BittingArray, std::vector<Solution>> open;
};

/// Each takes all the solutions of a query that has only that component.
const KeyClauses& key_clauses();

}  // namespace solidspec::synthesis
