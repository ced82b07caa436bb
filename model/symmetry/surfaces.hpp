#pragma once

#include "solidspec/model/assembly/component.hpp"
#include "solidspec/spec/symmetry/surface.hpp"

namespace solidspec::symmetry {

/// For each feature, in the part's own frame; none for a surface that Table 1 lacks.
using Surfaces = std::vector<std::optional<Surface>>;

/// A product's cylinder with the property `pitch` is a thread, and one with `teeth` a gear. Throws InputError.
Surfaces surfaces_of(const assembly::Prototype& part, double tolerance, std::vector<std::string>& notes);

}  // namespace solidspec::symmetry
