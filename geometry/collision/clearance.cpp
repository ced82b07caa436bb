#include "geometry/collision/evidence.hpp"
#include "geometry/collision/openings.hpp"
#include "geometry/collision/sweep.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::collision {
namespace {

/// What is known so far. Distances here are between the true surfaces at their worst: less the shapes' errors.
struct ClearanceBounds {
  double lower = Box::far;
  double upper = Box::far;
  std::optional<Encounter> nearest = {};
  bool is_accurate = true;

  void add(ClearanceBounds other) {
    lower = std::min(lower, other.lower);
    is_accurate = is_accurate && other.is_accurate;
    if (!other.nearest || other.upper >= upper) return;
    upper = other.upper;
    nearest = std::move(other.nearest);
  }
};

/// The goal of a descent that drops whatever cannot be much nearer than the nearest so far.
class NearestSearch {
 public:
  static constexpr bool is_in_time_order = false;

  NearestSearch(const Matchup& matchup, SegmentFrames& frames, ClearanceBounds& bounds, double accuracy)
      : matchup_(matchup), frames_(frames), bounds_(bounds), share_(1 - accuracy), error_(matchup.error()) {}

  double wanted() const { return share_ * bounds_.upper + error_; }
  void cleared(double bound) { bounds_.lower = std::min(bounds_.lower, bound - error_); }

  bool is_moot(const Stretch& /*stretch*/) {
    if (bounds_.upper <= least_graze) bounds_.lower = 0;
    return bounds_.upper <= least_graze;
  }

  Inspection inspect(const LeafPair& leaves, double /*travel*/) {
    const DistanceBounds near =
        distance_bounds(std::span(leaves.pieces).first(1), leaves.pieces[1], bounds_.upper + error_);
    if (near.upper - error_ < bounds_.upper) {
      bounds_.upper = near.upper - error_;
      bounds_.nearest =
          matchup_.encounter(Encounter::Kind::nearest, frames_, leaves.share, near.points, std::max(near.upper, 0.0));
    }
    return {near.lower, true};
  }

  void gave_up(const Stretch& stretch, double bound) {
    if (is_moot(stretch)) return;
    cleared(bound);
    bounds_.is_accurate = false;
  }

 private:
  const Matchup& matchup_;
  SegmentFrames& frames_;
  ClearanceBounds& bounds_;
  double share_;
  double error_;
};

struct Measuring {
  std::span<const Matchup> matchups;
  double accuracy;
  std::optional<std::int64_t> effort;
  const std::atomic<bool>* interrupted;

  /// Nearer pairs go first, so that they rule out the others.
  void during(SegmentFrames& frames, double start, double end, ClearanceBounds& bounds) const {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t i = 0; i < matchups.size(); ++i) {
      const Matchup& it = matchups[i];
      const OrientedBox box = it.trees[0]->root().box().moved(frames.relative(*it.bodies[0], *it.bodies[1], end));
      order.emplace_back(it.trees[1]->root().box().distance_to(box.centre) - box.half[1], i);
    }
    std::ranges::sort(order);
    for (const auto& [distance, i] : order) {
      const Matchup& matchup = matchups[i];
      const MotionBound<double> bound = matchup.path.bound(frames.from(), frames.to());
      if (end > 0 && bound.speed == 0) continue;
      NearestSearch search(matchup, frames, bounds, accuracy);
      const bool is_late = interrupted != nullptr && *interrupted;
      Descent(matchup, frames, bound, search, is_late && bounds.nearest ? 0 : effort.value_or(matchup.effort()),
              interrupted)
          .run(start, end);
    }
  }
};

std::optional<Encounter> buried_at_start(const Scene& scene, std::span<const Pair> pairs,
                                         std::span<const Configuration> waypoints, std::span<const Matchup> matchups,
                                         double graze) {
  SegmentFrames frames(scene, waypoints);
  for (const Matchup& matchup : matchups) {
    const Frame frame = frames.relative(*matchup.bodies[0], *matchup.bodies[1], 0);
    const auto found = containment(matchup, {graze}, frame, [&](std::size_t side, const Vec3& seed) {
      return came_through(scene, pairs, waypoints, matchup, side, seed);
    });
    if (found) return matchup.encounter(Encounter::Kind::nearest, frames, 0, found->points, 0);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Clearance> least_clearance(const Scene& scene, std::span<const Pair> pairs,
                                         std::span<const Configuration> waypoints, double accuracy,
                                         const std::atomic<bool>* interrupted) {
  const double rounding = rounding_error(scene, pairs, waypoints);
  std::vector<Matchup> matchups;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto shape = [&](std::size_t body) -> const Shape& { return *scene.bodies[body].shape; };
    if (!pairs[i].depth)
      matchups.push_back(Matchup::of(scene, pairs, i, shape(pairs[i].first), shape(pairs[i].second)));
  }
  if (matchups.empty()) return std::nullopt;
  if (auto buried = buried_at_start(scene, pairs, waypoints, matchups, std::max(least_graze, 16 * rounding)))
    return Clearance{0, std::move(*buried)};

  SegmentFrames frames(scene, waypoints);
  Measuring measuring{matchups, accuracy, std::nullopt, interrupted};
  ClearanceBounds bounds;
  measuring.during(frames, 0, 0, bounds);
  const auto search = [&](std::size_t begin, std::size_t end) {
    ClearanceBounds own = bounds;
    SegmentFrames own_frames(scene, waypoints);
    for (std::size_t segment = begin; segment < end && own.upper > least_graze; ++segment) {
      own_frames.select(segment);
      measuring.during(own_frames, 0, 1, own);
    }
    return own;
  };
  in_waves(segment_count(waypoints), search, [&](ClearanceBounds own) {
    bounds.add(std::move(own));
    // The bound is poor already, so it is not worth the full effort on every segment.
    if (!bounds.is_accurate) measuring.effort = 50'000;
  });
  if (!bounds.nearest) throw Undecided("the distance between the bodies was not found in time");

  // Any place within the accuracy would do for the bound, but users look at the place itself.
  ClearanceBounds polished = bounds;
  const auto own = std::ranges::find(matchups, bounds.nearest->pair, &Matchup::pair);
  Measuring polishing{{&*own, 1}, accuracy / 50, 1000, interrupted};
  frames.select(bounds.nearest->moment.segment);
  polishing.during(frames, 0, 1, polished);
  polishing.accuracy = 0;
  for (const double waypoint : {0.0, 1.0}) polishing.during(frames, waypoint, waypoint, polished);
  const double at_least = bounds.upper <= least_graze ? 0 : std::max(0.0, bounds.lower - rounding);
  return Clearance{at_least, polished.nearest.value_or(*bounds.nearest), bounds.is_accurate};
}

}  // namespace solidspec::collision
