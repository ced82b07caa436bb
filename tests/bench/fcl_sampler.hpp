#pragma once

#include "geometry/collision/sweep.hpp"

namespace solidspec::bench {

/// The bodies of a scene as FCL's objects: meshes in trees of OBBRSS, and primitives as such.
class FclSampler {
 public:
  explicit FclSampler(const collision::Scene& scene);
  ~FclSampler();

  /// Whether a pair collides at some sample of the segment, its ends included. No variable moves by more than `step`
  /// between samples. The scene must have the same shapes as that which was given at first.
  bool finds_collision(const collision::Scene& scene, std::span<const collision::Pair> pairs,
                       const collision::Configuration& from, const collision::Configuration& to, double step);

 private:
  struct Objects;
  std::unique_ptr<Objects> objects_;
};

}  // namespace solidspec::bench
