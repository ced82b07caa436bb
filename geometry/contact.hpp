#pragma once

#include <vector>

#include "geometry/triangle_contact.hpp"
#include "geometry/vertices.hpp"

namespace solidspec {

/// Decided by signs alone. Both triangles must have area.
Contact contact(const Vertices& vertices, const Triangle& first, const Triangle& second);

/// A cheap test that settles most pairs of near neighbours: true only if the triangles are disjoint.
bool are_plainly_apart(const Vertices& vertices, const Triangle& first, const Triangle& second);

/// The definition that `contact` stands in for: the corners of the common part, by clipping in exact arithmetic.
std::vector<ExactPoint> common_part(const Vertices& vertices, const Triangle& first, const Triangle& second);

/// The part of a convex polygon, segment or point where (p - origin) · normal ≥ 0.
std::vector<ExactPoint> clipped(const std::vector<ExactPoint>& convex, const ExactPoint& origin,
                                const ExactPoint& normal);

/// The part of a convex polygon, segment or point that lies in a triangle.
std::vector<ExactPoint> clipped(std::vector<ExactPoint> convex, const Vertices& vertices, const Triangle& triangle);

ExactPoint mean(const std::vector<ExactPoint>& points);

}  // namespace solidspec
