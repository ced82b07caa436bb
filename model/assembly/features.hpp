#pragma once

#include "spec/assembly/object.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::assembly {

/// The plane, cylinder or cone on which all the samples lie within the tolerance, if there is one.
Carrier recognised(const std::vector<Sample>& samples, double tolerance);

/// One for each triangle.
std::vector<Face> faces_of(const solid::Solid& solid);

/// Recognises surfaces, merges neighbouring faces that share one, and names the features as "plane-1" by kind and
/// place.
Features features_of(std::vector<Face> faces, double tolerance);

}  // namespace solidspec::assembly
