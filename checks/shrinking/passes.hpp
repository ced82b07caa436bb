#pragma once

#include "checks/shrinking/search.hpp"

// The ways to make operands simpler. Each tries its boldest candidates first, and goes on from there after a success.

namespace solidspec::shrinking {

/// Down to two.
void drop_operands(Search& search);
void drop_shells(Search& search);
/// Keeps the few facets at the focus, and closes them by a hull or by collapsing the rest.
void keep_near_focus(Search& search);
void merge_flat_facets(Search& search);
/// In batches that halve, from near-copies alike.
void remove_twin_vertices(Search& search);
void remove_vertices(Search& search);
/// Every single collapse and every hull with a vertex less, of bodies that are small already.
void remove_corners(Search& search);
/// Intersects with boxes and half-spaces. Unlike a collapse, that gets rid of holes.
void cut_away(Search& search);

/// Moves to the origin, and scales by powers of two.
void change_frame(Search& search);
/// All coordinates, then those of an axis, then those of a body.
void shorten_many_numbers(Search& search);
/// A number changes wherever it occurs, so equal coordinates stay equal.
void shorten_single_numbers(Search& search);
/// For two small bodies with whole coordinates.
void simplify_on_grid(Search& search);

}  // namespace solidspec::shrinking
