#pragma once

#include "spec/cell/seating.hpp"

namespace solidspec::cell {

/// How a cylinder of the part stands to one of the target.
struct Coaxiality {
  double overlap;  ///< Along the target's axis; negative if one ends before the other begins.
  double offset;   ///< The greatest distance of the axes along that stretch.
  double degrees;
  Vec3 point;      ///< Of the part's axis, where the offset is greatest.
  double shorter;  ///< The length of the shorter one.
};

Coaxiality coaxiality_of(const Insertion& found, const assembly::FeaturePair& pair);

/// The fits of the mates, and those that the part is in as it stands.
std::vector<Fit> fits_of(const Insertion& found);

}  // namespace solidspec::cell
