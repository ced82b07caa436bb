#pragma once

#include "geometry/overlay/arrangement.hpp"
#include "geometry/overlay/band.hpp"

namespace solidspec::solid {

/// Undoes a modeller's rounding: moves the result's vertices onto corners of the arrangement, so that its triangles can
/// cancel exactly. Each triangle that moves stays within one tube of the band all the way, so no winding number outside
/// the band changes. Ids below `first_movable` are corners of the arrangement already.
Chain snapped(const Chain& result, PointTable& points, VertexId first_movable, const Arrangement& arrangement,
              const Band& band);

}  // namespace solidspec::solid
