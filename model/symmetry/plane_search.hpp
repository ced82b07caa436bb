#pragma once

#include "model/symmetry/probes.hpp"

// A part that lies with one flat feature on a flat feature of another, and may slide there and turn.

namespace solidspec::symmetry {

struct PlaneSearch {
  bool is_impossible = false;          ///< Wherever the two features share an area, the parts are shown to collide.
  std::vector<Placement> trials = {};  ///< Of the part: the features overlap, and no collision was found.
};

/// Divides the placements until each piece keeps the features apart, or makes a disc in the one part overlap a disc in
/// the other. `effort` is how many placements may be searched for a collision.
PlaneSearch search_plane(const Posed& moving, const Posed& fixed, const assembly::FeaturePair& features,
                         double tolerance, std::size_t effort);

/// Whether the surfaces are shown to meet only on the plane of that feature of the fixed part, each from its own side,
/// and neither part lies in the other.
bool meet_only_on_plane(const Posed& moving, const Posed& fixed, std::size_t feature, double tolerance);

}  // namespace solidspec::symmetry
