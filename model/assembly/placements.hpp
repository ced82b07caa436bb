#pragma once

#include "solidspec/spec/assembly/contract.hpp"

namespace solidspec::assembly {

/// A direction of the moving object, and where it must point.
struct Aim {
  Vec3 from;
  Vec3 to;
};

/// It meets the first aim, which is of unit vectors, and comes as near to the second as a turn can.
Placement turn_by(const Aim& first, const Aim& second);
Placement inverse(const Placement& it);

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
