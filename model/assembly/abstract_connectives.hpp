#pragma once

#include "spec/assembly/abstract_object.hpp"

namespace solidspec::assembly::abstract {

/// Those of the primitive, and then of each removed piece. A side has the feature on its left, as seen from outside.
/// Nothing for a composite, unless it is flat, and its pieces are primitives strictly inside it and apart.
std::optional<Curves> computed_connectives(const Feature& feature);

}  // namespace solidspec::assembly::abstract
