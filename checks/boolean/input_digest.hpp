#pragma once

#include <string>

#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// One fault says nothing of the rest, so a baseline needs to know that nothing has changed. This gives a violated
/// verdict a digest of the settings and the shapes.
void record_inputs(vdm::Verdict& verdict, std::string settings, std::span<const solid::Solid> solids);

}  // namespace solidspec::checks
