#pragma once

#include <atomic>

#include "geometry/collision/scene.hpp"

// Bodies along a motion in which the variables run linearly from waypoint to waypoint. Lengths are in metres. No
// answer depends on the number of threads.

namespace solidspec::collision {

/// Bodies that come this near, or cross by no more, only graze. It is about what single precision loses on a metre.
constexpr double least_graze = 1e-7;

/// Two bodies, by their numbers, that are to keep apart.
struct Pair {
  std::size_t first;
  std::size_t second;
  double margin = 0;
  /// If set, they may touch, and each may reach this far under the faces of the other. The margin is then ignored.
  std::optional<double> depth = {};
};

struct Moment {
  std::size_t segment = 0;  ///< From the waypoint of this number, counted from 0, to the next.
  double share = 0;         ///< Of the way along it.

  auto operator<=>(const Moment&) const = default;
};

/// What two bodies do at one configuration.
struct Encounter {
  enum class Kind : std::uint8_t {
    // Faults. All but `enclosed` are confirmed in exact arithmetic.
    crossing,  ///< They overlap by at least `measure`.
    inside,    ///< The first point is in both, at least `measure` under the surface of one.
    enclosed,  ///< One is inside a mesh that is closed but for cracks. `measure` is the share of rays that say so.
    too_near,  ///< They are `measure` apart, which is less than the margin.
    too_deep,  ///< A point of one is at least `measure` deep in the other, which is more than is allowed.
    // Doubts.
    graze,          ///< They touch, or just reach the margin or the depth, within the tolerance and the shapes' errors.
    half_enclosed,  ///< One is mostly surrounded by an open mesh, or is in one that faces inward. `measure` as above.
    unsettled,      ///< The effort ran out, or the run was interrupted. There are no points.
    // Neither.
    nearest  ///< They are `measure` apart.
  };

  Kind kind;
  std::size_t pair;  ///< Its number among those given.
  Moment moment;
  Configuration values;
  std::array<Vec3, 2> points = {};  ///< In the world: of the pair's first body, and of its second.
  double measure = 0;
  /// Until then the two are shown to be apart. A fault's own moment is a little later, where it is plain to see.
  Moment free_until = {};
};

struct Sweep {
  /// The first of each pair that has any, in the order of `free_until`.
  std::vector<Encounter> faults;
  /// Likewise, for pairs that have no fault. With neither faults nor doubts, all pairs are apart at all times.
  std::vector<Encounter> doubts;
  double graze = least_graze;  ///< The tolerance that was used. It is wider where coordinates or angles are huge.
};

/// Decides the whole motion. One waypoint is a single configuration; there must be one. Throws Undecided if a number
/// is too large to compute with.
Sweep sweep(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints,
            const std::atomic<bool>* interrupted = nullptr);

struct Clearance {
  double at_least = 0;  ///< No pair is ever nearer. It is 0 if they touch or collide.
  Encounter nearest;    ///< The nearest approach that was found.
  /// Whether `at_least` is within the accuracy of `nearest.measure`, less the shapes' errors. If not, the effort ran
  /// out.
  bool is_accurate = true;
};

/// The least distance over the whole motion, among the pairs without a depth; none if there is no such pair. The lower
/// bound falls short by at most the share `accuracy`.
std::optional<Clearance> least_clearance(const Scene& scene, std::span<const Pair> pairs,
                                         std::span<const Configuration> waypoints, double accuracy = 0.05,
                                         const std::atomic<bool>* interrupted = nullptr);

}  // namespace solidspec::collision
