#pragma once

#include "solidspec/vdm/playback.hpp"
#include "spec/design/design.hpp"

// Class diagrams. They leave out the classes of simple types.

namespace solidspec::checks {

/// Wholes are above their parts, and general classes above their heirs.
vdm::Playback class_diagram(const design::Design& design);
/// The class diagram in the language of Graphviz.
std::string as_dot(const design::Design& design);

}  // namespace solidspec::checks
