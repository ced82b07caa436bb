#pragma once

#include "spec/boolean/derivation.hpp"

namespace solidspec::solid {

/// Kinds of awkward case that a campaign must reach. They are measured on the solids, not taken from the generator.
std::vector<vdm::Clause> case_classes();

/// A verdict for each class, which always holds and is exercised if the case is of that class.
std::vector<vdm::Verdict> classify(const Derivation& derivation);

}  // namespace solidspec::solid
