#include "geometry/partition.hpp"

namespace solidspec {

Halves<std::vector<Wall>> split(const std::vector<Wall>& walls, const Plane& plane) {
  Halves<std::vector<Wall>> sides;
  for (const Wall& wall : walls) {
    if (auto halves = wall.shape.split(plane)) {
      for (const std::size_t side : {0U, 1U}) sides[side].push_back({std::move((*halves)[side]), wall.plane});
      continue;
    }
    for (const FilteredPoint& corner : wall.shape.corners) {
      const int side = plane.side(corner);
      if (side == 0) continue;
      sides[side > 0 ? 1 : 0].push_back(wall);
      break;
    }
  }
  return sides;
}

std::optional<Plane> balancing_plane(const std::vector<Wall>& walls) {
  constexpr std::size_t many = 12;
  if (walls.size() < many) return std::nullopt;
  std::vector<Box> boxes(walls.size());
  for (std::size_t i = 0; i < walls.size(); ++i) {
    for (const FilteredPoint& corner : walls[i].shape.corners) boxes[i].add(corner.rough);
  }
  std::optional<Plane> best;
  auto fewest = static_cast<std::ptrdiff_t>(walls.size() * 3 / 4);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto median = boxes.begin() + static_cast<std::ptrdiff_t>(boxes.size() / 2);
    std::ranges::nth_element(boxes, median, {}, [&](const Box& box) { return box.centre()[axis]; });
    const Vec3 through = median->centre();
    const auto larger =
        std::max(std::ranges::count_if(boxes, [&](const Box& box) { return box.low[axis] <= through[axis]; }),
                 std::ranges::count_if(boxes, [&](const Box& box) { return box.high[axis] >= through[axis]; }));
    if (larger > fewest) continue;
    fewest = larger;
    ExactPoint normal{};
    normal[axis] = 1;
    best = Plane(normal, exact(through));
  }
  return best;
}

}  // namespace solidspec
