#include "geometry/collision/descent.hpp"

namespace solidspec::collision {

Matchup Matchup::of(const Scene& scene, std::span<const Pair> pairs, std::size_t pair, const Shape& first,
                    const Shape& second) {
  const Body& a = scene.bodies[pairs[pair].first];
  const Body& b = scene.bodies[pairs[pair].second];
  JointPath of_first(scene, a, first.bounds(), b.link);
  JointPath of_second(scene, b, second.bounds(), a.link);
  if (of_first.unit_acceleration() <= of_second.unit_acceleration())
    return {pair, false, {&a, &b}, {&first.tree(), &second.tree()}, std::move(of_first)};
  return {pair, true, {&b, &a}, {&second.tree(), &first.tree()}, std::move(of_second)};
}

std::int64_t Matchup::effort() const {
  return 10'000'000 + 16 * (std::ssize(shape(0).triangles()) + std::ssize(shape(1).triangles()));
}

Encounter Matchup::encounter(Encounter::Kind kind, SegmentFrames& frames, double share,
                             const std::array<Vec3, 2>& points, double measure) const {
  const Frame frame = frames.frame_of(*bodies[1], share);
  const Moment moment{frames.segment(), share};
  return {kind,
          pair,
          moment,
          between(frames.from(), frames.to(), share),
          {frame(points[is_swapped ? 1 : 0]), frame(points[is_swapped ? 0 : 1])},
          measure,
          moment};
}

}  // namespace solidspec::collision
