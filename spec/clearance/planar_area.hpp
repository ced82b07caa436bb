#pragma once

#include <vector>

#include "solidspec/numbers/exact_point.hpp"

namespace solidspec::clearance {

/// In the plane z = 0, unless it was lifted.
using Polygon = std::vector<ExactPoint>;

/// Of the point's x and y, from the polygon with its inside.
Rational squared_distance_in_plan(const Polygon& polygon, const ExactPoint& p);

/// What is revolved or extruded (Bajaj and Kim, sections V-C and V-D). Its sides are straight and have rational unit
/// normals, so that all that follows is exact.
struct PlanarArea {
  Polygon corners;                  ///< Anticlockwise.
  std::vector<ExactPoint> normals;  ///< Outward, of the side that starts at each corner.

  const ExactPoint& after(std::size_t corner) const { return corners[(corner + 1) % corners.size()]; }
  const ExactPoint& normal_before(std::size_t corner) const {
    return normals[(corner + corners.size() - 1) % corners.size()];
  }
  bool is_convex_at(std::size_t corner) const { return cross(normal_before(corner), normals[corner])[2] > 0; }

  /// Whether its boundary is a Jordan curve, and has these normals.
  bool is_valid() const;
};

/// A rational point of the shorter arc between two vectors of one length. The share goes from 0 to 1.
ExactPoint on_arc(const ExactPoint& from, const ExactPoint& to, const Rational& share);

}  // namespace solidspec::clearance
