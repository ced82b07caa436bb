#pragma once

#include <string>
#include <vector>

#include "spec/synthesis/masterkey.hpp"

// Designs for the campaign, as text.

namespace solidspec::checks {

/// Three small designs and a query, with cells that may clash or hang on themselves, negation, bonds and Punch. No
/// design calls itself. The choices are used in turn, and none may be negative.
std::string small_program(const std::vector<int>& choices);

/// Queries of the paper's designs Key, Lock and Open. Sizes and levels are 1 and 2.
std::string key_program(const synthesis::Bitting& key);
std::string lock_program(const synthesis::BittingArray& lock);
std::string open_program(const synthesis::Bitting& key, const synthesis::BittingArray& lock);

}  // namespace solidspec::checks
