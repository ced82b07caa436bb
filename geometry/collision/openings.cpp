#include "geometry/collision/openings.hpp"

#include "geometry/collision/interior.hpp"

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
  for (const Pair& pair : pairs) {
    const bool is_first = &scene.bodies[pair.first] == &outer;
    if (outer.link != 0 || (!is_first && &scene.bodies[pair.second] != &outer)) continue;
    const Body& other = scene.bodies[is_first ? pair.second : pair.first];
    if (other.link == 0) continue;
    const std::vector<Vec3> ends = ends_of(*other.shape);
    const auto outer_ends = std::ranges::count_if(ends, [&](const Vec3& p) { return is_outside(other, p, 0); });
    if (outer_ends > 0 && outer_ends < std::ssize(ends)) return true;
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
