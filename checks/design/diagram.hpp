#pragma once

#include "solidspec/spec/design/design.hpp"
#include "solidspec/spec/vdm/playback.hpp"

// Class diagrams. They leave out the classes of simple types.

namespace solidspec::checks {

/// Wholes are above their parts, and general classes above their heirs.
vdm::Playback class_diagram(const design::Design& design);
/// For Graphviz.
std::string as_dot(const design::Design& design);

}  // namespace solidspec::checks
