#include "geometry/collision/openings.hpp"

#include "geometry/collision/interior.hpp"
#include "geometry/collision/sweep.hpp"

namespace solidspec::collision {
namespace {

/// Points of the shape at either end of each axis.
std::vector<Vec3> ends_of(const Shape& shape) {
  std::vector<Vec3> ends;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (shape.primitive()) {
      Vec3 end{};
      end[axis] = shape.bounds().high[axis];
      ends.insert(ends.end(), {end, -end});
    } else {
      const auto [low, high] = std::ranges::minmax(shape.points(), {}, [&](const Vec3& p) { return p[axis]; });
      ends.insert(ends.end(), {low, high});
    }
  }
  return ends;
}

/// The goal of a descent at one moment.
struct TouchSearch {
  static constexpr bool is_in_time_order = false;
  bool may_touch = false;

  static double wanted() { return least_graze; }
  void cleared(double /*bound*/) {}
  bool is_moot(const Stretch& /*stretch*/) const { return may_touch; }
  static Inspection inspect(const LeafPair& /*leaves*/, double /*travel*/) { return {0, false}; }
  void gave_up(const Stretch& /*stretch*/, double /*bound*/) { may_touch = true; }
};

bool may_touch_at_start(const Matchup& matchup, SegmentFrames& frames) {
  TouchSearch search;
  Descent(matchup, frames, {0, 0, 0}, search, matchup.effort(), nullptr).run(0, 0);
  return search.may_touch;
}

}  // namespace

bool came_through(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints,
                  const Matchup& matchup, std::size_t side, const Vec3& seed) {
  constexpr std::size_t most_tried = 64;
  const Body& outer = *matchup.bodies[side];
  SegmentFrames frames(scene, waypoints);
  const auto is_outside = [&](const Body& body, const Vec3& p, double share) {
    return outer.shape->interior().enclosure_of(frames.relative(body, outer, share)(p)).kind ==
           Enclosure::Kind::outside;
  };
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Pair& pair = pairs[i];
    const bool is_first = &scene.bodies[pair.first] == &outer;
    if (outer.link != 0 || (!is_first && &scene.bodies[pair.second] != &outer)) continue;
    const Body& other = scene.bodies[is_first ? pair.second : pair.first];
    if (other.link == 0) continue;
    const std::vector<Vec3> ends = ends_of(*other.shape);
    const auto outer_ends = std::ranges::count_if(ends, [&](const Vec3& p) { return is_outside(other, p, 0); });
    if (outer_ends == 0 || outer_ends == std::ssize(ends)) continue;
    const Matchup reaching =
        Matchup::of(scene, pairs, i, *scene.bodies[pair.first].shape, *scene.bodies[pair.second].shape);
    if (!may_touch_at_start(reaching, frames)) return true;
  }
  const std::size_t count = segment_count(waypoints);
  const std::size_t tried = std::min(count, most_tried);
  for (std::size_t i = 1; i <= tried; ++i) {
    frames.select(i * count / tried - 1);
    if (is_outside(*matchup.bodies[1 - side], seed, 1)) return true;
  }
  return false;
}

}  // namespace solidspec::collision
