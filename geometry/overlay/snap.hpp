#pragma once

#include "geometry/overlay/band.hpp"
#include "geometry/overlay/chain.hpp"
#include "geometry/overlay/overlay.hpp"

namespace solidspec::solid {

/// Undoes a modeller's rounding: moves the result's vertices onto corners of the overlay, so that its triangles can
/// cancel exactly. Each triangle that moves stays within one tube of the band all the way, so no winding number outside
/// the band changes. Ids below `first_movable` are corners of the overlay already.
Chain snapped(const Chain& result, PointTable& points, VertexId first_movable, const Overlay& overlay,
              const Band& band);

}  // namespace solidspec::solid
