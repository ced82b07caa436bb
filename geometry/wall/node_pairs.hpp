#pragma once

#include "geometry/wall/cone_tree.hpp"

namespace solidspec::solid::wall {

/// How far apart two unit vectors can be that are parallel within the taper, and within the feather's angle.
constexpr double taper_gap = 0.3204;
constexpr double feather_gap = 0.0832;
/// A chord that ends on a vertex meets both its ends head on, so this is only for rounding.
constexpr double head_on_gap = 0x1p-20;

/// Bounds on the lengths of chords.
struct Lengths {
  double least = 0;
  double most = Box::far;

  bool is_empty() const { return least > most; }
};

struct NodeBounds {
  Lengths lengths{Box::far, 0};
  double squared_skew = 0;  ///< No direction of one node is nearer to the opposite of one of the other.
};

/// Of the chords between the pieces of two nodes that are no longer than `reach`. The first has the lower kind.
NodeBounds bounds_between(const ConeTree::Node& a, const ConeTree::Node& b, double reach);

}  // namespace solidspec::solid::wall
