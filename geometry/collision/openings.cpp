#include "geometry/collision/openings.hpp"

#include "geometry/collision/interior.hpp"
#include "geometry/collision/sweep.hpp"

namespace solidspec::collision {
namespace {

constexpr std::size_t most_tried = 64;

/// The points at the low and the high end of each axis.
using Ends = std::array<Vec3, 6>;

/// Of the shape's first shells, one by one: a link with one shell inside and one outside reaches through nothing.
std::vector<Ends> ends_of_shells(const Shape& shape) {
  const auto seeds = shape.interior().seeds();
  std::vector<Ends> shells(std::min(seeds.size(), most_tried));
  for (std::size_t i = 0; i < shells.size(); ++i) shells[i].fill(seeds[i]);
  const auto extend = [](Ends& ends, const Vec3& p) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (p[axis] < ends[2 * axis][axis]) ends[2 * axis] = p;
      if (p[axis] > ends[2 * axis + 1][axis]) ends[2 * axis + 1] = p;
    }
  };
  for (std::size_t axis = 0; shape.primitive() && axis < 3; ++axis) {
    shells[0][2 * axis][axis] = shape.bounds().low[axis];
    shells[0][2 * axis + 1][axis] = shape.bounds().high[axis];
  }
  for (TriangleId t = 0; t < shape.triangles().size(); ++t) {
    const std::size_t shell = shape.interior().shell_of(t);
    if (shell >= shells.size()) continue;
    for (const Vec3& p : shape.corners(t)) extend(shells[shell], p);
  }
  return shells;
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
    const auto is_partly_inside = [&](const Ends& ends) {
      const auto outer_ends = std::ranges::count_if(ends, [&](const Vec3& p) { return is_outside(other, p, 0); });
      return outer_ends != 0 && outer_ends != std::ssize(ends);
    };
    if (std::ranges::none_of(ends_of_shells(*other.shape), is_partly_inside)) continue;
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
