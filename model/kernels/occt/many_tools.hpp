#pragma once

#include <BOPAlgo_Operation.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS_Shape.hxx>

// The kernel's Boolean takes time as the square of the holes in a face, or of the solids that it unites. These two give
// the same shapes in time that grows as their number.

namespace solidspec::curved::occt {

/// Only solids whose boxes meet are put to the kernel together.
TopoDS_Shape fused(const TopTools_ListOfShape& solids);

/// Cuts or fuses. Tools that lie apart, and that leave the edges of the first operand alone, are applied a few at a
/// time, and the holes that they make in its faces are gathered.
TopoDS_Shape with_tools(BOPAlgo_Operation operation, const TopTools_ListOfShape& first,
                        const TopTools_ListOfShape& tools);

}  // namespace solidspec::curved::occt
