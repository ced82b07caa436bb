#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/solid/solid.hpp"

// What an obstacle must be, however it was made.

namespace solidspec::clearance {

/// Negative inside. It is up to rounding, and infinite for the empty solid.
double signed_distance(const solid::Solid& solid, const Vec3& p);

/// The verdict on clearance.valid-solid.
vdm::Verdict judge_solid(const solid::Solid& solid, const std::string& name);

struct OffsetClaim {
  const solid::Solid& solid;  ///< Valid, and not empty.
  double radius;
  double tolerance;
  const solid::Solid& obstacle;
  int density = 100;  ///< Of the samples on the boundary, per diagonal.
};

struct OffsetSample {
  Vec3 point;
  double excess;     ///< Of its distance from the solid over the radius.
  double depth = 0;  ///< In the obstacle.
};

vdm::Answer is_at_the_radius(const OffsetClaim& claim, const std::vector<OffsetSample>& on_the_boundary);
vdm::Answer has_all_that_is_near(const OffsetClaim& claim, std::vector<OffsetSample> samples);
vdm::Answer has_nothing_that_is_far(const OffsetClaim& claim, std::vector<OffsetSample> samples);

/// offset.boundary, offset.near-inside and offset.far-outside, each with the number of its samples.
std::vector<vdm::Verdict> judge_offset(const OffsetClaim& claim);

constexpr std::string_view where_it_samples =
    "the boundary is sampled at every vertex, in every facet and about every hundredth of the diagonal; space is "
    "sampled on both sides of the radius over the part's facets and vertices, and in an octree that goes deeper "
    "wherever a cavity or a piece could hide";

}  // namespace solidspec::clearance
