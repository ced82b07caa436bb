#pragma once

#include "spec/symmetry/surface.hpp"

namespace solidspec::symmetry {

/// The compound feature F₁ ∪ F₂ as a set of points, each with its outward side (Liu and Popplestone, Definition 10).
class FeatureUnion {
 public:
  FeatureUnion(const Surface& first, const Surface& second, const Slack& slack);

  const Surface& first() const { return first_; }
  const Surface& second() const { return second_; }

  /// Definition 6, at a few points of each feature. It does not presume that a feature goes to a feature.
  bool is_kept_by(const Placement& motion) const;

  /// Definition 17, for two planes, cylinders or spheres, or two cones on one axis. Of any others it says no.
  bool is_known_to_be_separated() const;

 private:
  struct Sample {
    Vec3 on;
    Vec3 just_outside;
  };

  Surface first_;
  Surface second_;
  Slack slack_;
  std::vector<Sample> samples_;
};

}  // namespace solidspec::symmetry
