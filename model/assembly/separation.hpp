#pragma once

#include "model/assembly/component.hpp"

// Whether two parts overlap, decided without the kernel and without a Boolean.
//
// Let each part shrink by less than the tolerance, so that faces in contact come apart. If they still overlap, then an
// edge of one has a point in the other, or two faces cross in a loop that meets no edge. Such a loop on a cylinder or
// cone goes round it, or round its nearest approach to the other face, and so a few rulings meet every loop. Faces of
// other kinds must keep clear of the other part, as the facets show.

namespace solidspec::assembly {

/// True only if no point is deeper than the tolerance in both. False says nothing.
bool are_separate(const Component& a, const Component& b, double tolerance);

/// Points near those where the edges of the shrunk parts enter each other.
std::vector<Vec3> points_past_crossings(const Component& a, const Component& b, double tolerance);

/// Points just within the first part, behind those edges of its facets that run deepest through the second's facets.
std::vector<Vec3> points_behind_facets(const Component& a, const Component& b);

}  // namespace solidspec::assembly
