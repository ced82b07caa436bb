#pragma once

#include "geometry/certificate/remainder.hpp"

namespace solidspec::certificate {

/// A triangle of the result less the right answer. One that has no tube is a stray, and counts once.
struct Term {
  Triangle corners;
  Origin origin;
  TriangleId source = none;  ///< For the caller.
};

struct Rest {
  std::vector<Corners> triangles;
  std::vector<std::uint32_t> strays;  ///< As positions among the terms.
};

/// What is left of the sum once all is dropped that provably winds only within the radius of the operands' triangles.
/// The strays that are dropped lie within that radius. None if the sum is not closed.
std::optional<Rest> reduce(std::span<const Term> terms, std::span<const Vec3> points, const Tubes& tubes, Radii radii);

inline Triangle renamed(const Triangle& t, std::span<const VertexId> names) {
  return {names[t[0]], names[t[1]], names[t[2]]};
}

}  // namespace solidspec::certificate
