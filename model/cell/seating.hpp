#pragma once

#include "spec/cell/fit.hpp"

namespace solidspec::cell {

/// The number of the feature that `run features` lists under this name, with or without its solid's name before it.
/// Throws InputError, with suggestions, unless there is just one and it can be mated.
std::size_t feature_named(const Item& item, const std::string& name);

/// That the part meets the Assembly contract with its target, within the play. Adds facts that say how. Throws
/// InputError for a name of no feature.
std::vector<vdm::Verdict> judge_seating(const Seating& seating, std::vector<vdm::Fact>& facts);

}  // namespace solidspec::cell
