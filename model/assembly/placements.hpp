#pragma once

#include "spec/assembly/contract.hpp"
#include "spec/assembly/frames.hpp"

namespace solidspec::assembly {

/// Whether every rotation about the axis leaves the object as it is.
bool is_round_about(const Object& object, const Carrier& about);

struct Placements {
  /// Of the second object. Each puts every pair of mates on one surface. Those in which all the mates touch come first,
  /// by their total area in contact. There is none only if no rigid motion does it.
  std::vector<Placement> candidates;
  /// The mates leave no freedom that matters, so no other placement could do better.
  bool are_all = false;
};

/// Freedom that the mates leave is taken up by bringing further features together, or else by centring the first mates.
Placements placements_for(const Object& a, const Object& b, std::span<const FeaturePair> mates, double tolerance);

}  // namespace solidspec::assembly
