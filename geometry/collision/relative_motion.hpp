#pragma once

#include "geometry/collision/motion_bound.hpp"
#include "geometry/collision/sweep.hpp"

namespace solidspec::collision {

/// The frames of a scene's links during one segment. It remembers recent ones, so it serves one thread.
class SegmentFrames {
 public:
  SegmentFrames(const Scene& scene, std::span<const Configuration> waypoints) : scene_(scene), waypoints_(waypoints) {}

  void select(std::size_t segment);

  const Scene& scene() const { return scene_; }
  std::size_t segment() const { return segment_; }
  const Configuration& from() const { return waypoints_[segment_]; }
  const Configuration& to() const { return waypoints_[std::min(segment_ + 1, waypoints_.size() - 1)]; }

  /// In the world.
  Frame frame_of(const Body& body, double share);
  /// The frame of `moving` in that of `fixed`.
  Frame relative(const Body& moving, const Body& fixed, double share) {
    return frame_of(fixed, share).inverse() * frame_of(moving, share);
  }

 private:
  struct Instant {
    double share = -1;
    Configuration values;
    std::vector<std::optional<Frame>> frames;
  };

  const Scene& scene_;
  std::span<const Configuration> waypoints_;
  std::size_t segment_ = 0;
  std::array<Instant, 128> instants_;
  std::vector<std::size_t> unknown_links_;
};

/// A single waypoint counts as one segment.
inline std::size_t segment_count(std::span<const Configuration> waypoints) {
  return std::max<std::size_t>(waypoints.size(), 2) - 1;
}

/// The joints that lie between a body and a link.
class JointPath {
 public:
  /// The bounds are those of the body's shape, or of what stands in for it.
  JointPath(const Scene& scene, const Body& body, const Box& bounds, std::size_t link);

  /// For every point of the body as the link sees it, if the segment takes unit time. The radius means nothing.
  MotionBound<double> bound(const Configuration& from, const Configuration& to) const;
  /// The acceleration's bound if each joint ran at the rate 1.
  double unit_acceleration() const;

 private:
  struct Joint {
    const Link* link;
    double offset;  ///< How far its origin is from that of the one before.
  };

  double radius_ = 0;  ///< Of the body about the first joint's origin.
  std::vector<Joint> joints_;
};

/// A bound on what rounding does to any distance that is computed between the pairs' bodies. Throws Undecided if a
/// number is too large.
double rounding_error(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints);

}  // namespace solidspec::collision
