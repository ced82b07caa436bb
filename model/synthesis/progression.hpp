#pragma once

#include "spec/synthesis/masterkey.hpp"

// What can be said of a master-key system without a search. The master key is cut 1 in every chamber.

namespace solidspec::synthesis {

/// A locksmith's progression: each key differs from the one above it in chambers that are kept for its level. A key
/// that crosses the hierarchy gets a cut of its own. Those for which no bitting is left get none. The rows must be
/// distinct, with the fullest first.
std::vector<std::optional<Bitting>> progression(const std::vector<Locks>& rows, const Bitting& levels);

/// How many keys can share a lock each with one other key, and open none of each other's locks.
double most_independent_keys(const Bitting& levels);

}  // namespace solidspec::synthesis
