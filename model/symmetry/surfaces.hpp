#pragma once

#include "model/assembly/component.hpp"
#include "spec/symmetry/surface.hpp"

namespace solidspec::symmetry {

/// For each feature, in the part's own frame; none for a surface whose group is not known.
using Surfaces = std::vector<std::optional<Surface>>;

/// `faces` are as the kernel's tessellation gives them, and tell the tori.
Surfaces smooth_surfaces_of(const assembly::Features& features, std::span<const clearance::SimpleSurface> faces,
                            double tolerance);

/// A product's cylinder with the property `pitch` is a thread, and one with `teeth` a gear. Throws InputError.
Surfaces with_textures(Surfaces surfaces, const assembly::Prototype& part, double tolerance,
                       std::vector<std::string>& notes);

}  // namespace solidspec::symmetry
