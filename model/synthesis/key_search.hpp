#pragma once

#include "model/synthesis/masterkey.hpp"

namespace solidspec::synthesis {

std::vector<std::size_t> members_of(const Locks& locks);
std::vector<BittingArray> induced_locks(const std::vector<Locks>& rows, const std::vector<Bitting>& keys);

/// By Z3, which keeps to the guesses for as long as it can, and hears of a key and a lock only once the key opens the
/// lock wrongly. The first key is cut 1 throughout.
Keying search_keys(const std::vector<Locks>& rows, const Bitting& levels, std::vector<std::optional<Bitting>> guesses);

}  // namespace solidspec::synthesis
