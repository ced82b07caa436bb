#pragma once

#include "spec/assembly/contract.hpp"

namespace solidspec::assembly {

/// The placements, up to 200, that put `part` where `image` is: each feature on one of the same surface, area and
/// centre. Of those that differ only by a spin about an axis through all the centres, one is given.
std::vector<Placement> placements_onto(const Object& part, const Object& image, double tolerance);

/// Where `b` is beside `a` in somebody's assembly of the two, whose parts are `images` in either order. Of the
/// placements that their symmetries allow, it is one in which the most mates touch. None if those are not these parts.
std::optional<Placement> placement_in(const std::array<Object, 2>& images, const Object& a, const Object& b,
                                      std::span<const FeaturePair> mates, double tolerance);

}  // namespace solidspec::assembly
