#include "geometry/search/point_tree.hpp"

#include <algorithm>

namespace solidspec {

PointTree::PointTree(std::span<const Vec3> points) {
  members_.reserve(points.size());
  for (const Vec3& point : points) members_.push_back({point, static_cast<std::uint32_t>(members_.size())});
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(points.size())});
  build(0);
}

void PointTree::build(std::uint32_t index) {
  constexpr std::uint32_t leaf_size = 8;
  for (const Member& member : members(nodes_[index])) nodes_[index].box.add(member.point);
  const Node node = nodes_[index];
  if (node.end - node.begin <= leaf_size) return;
  const std::uint32_t middle = node.begin + (node.end - node.begin) / 2;
  const std::size_t axis = dominant_axis(node.box.size());
  std::nth_element(members_.begin() + node.begin, members_.begin() + middle, members_.begin() + node.end,
                   [&](const Member& a, const Member& b) { return a.point[axis] < b.point[axis]; });
  const auto children = static_cast<std::uint32_t>(nodes_.size());
  nodes_[index].children = children;
  nodes_.push_back({{}, node.begin, middle});
  nodes_.push_back({{}, middle, node.end});
  build(children);
  build(children + 1);
}

std::array<Vec3, 2> nearest_points(const Box& a, const Box& b) {
  std::array<Vec3, 2> points{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    points[0][axis] = std::clamp(b.low[axis], a.low[axis], a.high[axis]);
    points[1][axis] = std::clamp(points[0][axis], b.low[axis], b.high[axis]);
  }
  return points;
}

}  // namespace solidspec
