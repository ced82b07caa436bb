#pragma once

#include "spec/assembly/contract.hpp"
#include "spec/symmetry/group.hpp"

namespace solidspec::symmetry {

/// Placements of the part, spread over the piece where the two features may overlap; the first centres them. The
/// piece is in the frame in which the base is placed.
std::vector<Placement> trials_in(const Piece& piece, const assembly::Object& base, const assembly::Object& part,
                                 const assembly::FeaturePair& features);

/// Without the rounding that shows beside zeros, ones and short decimals.
Placement tidied(Placement placement, double size);

}  // namespace solidspec::symmetry
