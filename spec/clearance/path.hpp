#pragma once

#include "spec/solid/solid.hpp"

namespace solidspec::clearance {

/// Straight from each point to the next. One point alone is a ball at rest.
struct Path {
  std::vector<Vec3> points;
  std::vector<std::uint64_t> lines = {};  ///< Of each point in its file, if there is one.
};

struct PathVerdict {
  vdm::Verdict verdict;  ///< On clearance.free, with a fault for each segment that collides.
  double distance = 0;   ///< The least from a centre to the solid, and 0 inside it.
  std::size_t segment = 0;
  std::array<Vec3, 2> nearest = {};  ///< That centre, and its nearest point of the solid.
};

/// Exact. The solid must be valid and not empty, and the path must have a point. If the radius is above 0, it may
/// also be several valid solids that overlap.
PathVerdict judge_path(const solid::Solid& solid, const Path& path, double radius);

}  // namespace solidspec::clearance
