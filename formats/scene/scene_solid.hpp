#pragma once

#include <string>
#include <vector>

#include "formats/scene/scene.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::formats {

/// What to make of instances that are solids, but that touch or overlap so that together they are none.
enum class Overlaps : std::uint8_t { united, kept };

/// A scene in its standard unit, as one solid that need not be valid. Adds to the notes. Throws InputError.
solid::Solid as_one_solid(MeshScene scene, const solid::MeshOptions& options, Overlaps overlaps,
                          std::vector<std::string>& notes);

}  // namespace solidspec::formats
