#pragma once

#include "solidspec/spec/geometry/triple.hpp"

namespace solidspec {

/// The convex hull of three boxes, one for each corner of the triangles that it bounds, cut down to a slab.
/// It stays thin round a sector of a fan or a bundle of slanted slivers, where a box would not.
struct Hull {
  std::array<Box, 3> corners;
  Box box;
  Vec3 normal{};  ///< normal · p is from `bottom` to `top`, up to rounding. Zero where there is no slab.
  double bottom = 0;
  double top = 0;

  Hull() = default;
  explicit Hull(const Box& whole) : corners{whole, whole, whole}, box(whole) {}
  Hull(const Vec3& a, const Vec3& b, const Vec3& c) : corners{Box{a, a}, Box{b, b}, Box{c, c}} { enclose(); }

  /// Sets `box` from the corners.
  void enclose() {
    box = corners[0];
    box.add(corners[1]);
    box.add(corners[2]);
  }

  /// How much the triangles differ from each other.
  double spread() const {
    return std::max({max_norm(corners[0].size()), max_norm(corners[1].size()), max_norm(corners[2].size())});
  }

  /// The hull of the edges opposite corner 0.
  Hull far_edges() const {
    Hull edges = *this;
    edges.corners[0] = corners[1];
    edges.enclose();
    return edges;
  }
};

/// True only if a plane parts the two, with room for all rounding, that of rational coordinates included.
/// Coordinates must be far from overflow.
bool are_apart(const Hull& a, const Hull& b);

}  // namespace solidspec
