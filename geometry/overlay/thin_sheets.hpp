#pragma once

#include "geometry/mesh/polyhedron.hpp"
#include "geometry/overlay/chain.hpp"

namespace solidspec::solid {

/// A chain with the same winding number outside the band, without the thin closed sheets that arise where a nearly flat
/// face is triangulated in two ways.
///
/// Take a closed chain within a slab. A line across the slab meets as many of its triangles that face up as face down.
/// So where the chain's winding number is not 0, there is a triangle of each kind no farther off than the slab is
/// thick. If all of one kind lie near the operands' boundaries, that place is in the band.
Chain without_thin_sheets(const Chain& chain, const PointTable& points, std::span<const Polyhedron> operands,
                          double tolerance);

}  // namespace solidspec::solid
