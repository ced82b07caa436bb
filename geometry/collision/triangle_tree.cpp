#include "geometry/collision/triangle_tree.hpp"

#include <numeric>

namespace solidspec::collision {
namespace {

constexpr Axes world_axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/// The last is near the normal and the first near `along`. The world's if those two do not span a plane.
Axes axes_towards(const Vec3& along, const Vec3& normal) {
  const auto unit = [](const Vec3& v) { return v / length(v); };
  const Vec3 across = cross(unit(normal), unit(along));
  if (!(norm(across) > 1e-6)) return world_axes;
  const Vec3 z = unit(normal);
  const Vec3 x = unit(cross(across, z));
  const Vec3 y = unit(cross(z, x));
  return {x, y, cross(x, y)};
}

Axes axes_of_triangle(const std::array<Vec3, 3>& t) {
  const Vec3 longest = std::ranges::max({t[1] - t[0], t[2] - t[1], t[0] - t[2]}, {}, norm);
  const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
  Vec3 aside{};
  aside[next(dominant_axis(longest))] = 1;
  return axes_towards(longest, normal == Vec3{} ? cross(longest, aside) : normal);
}

Box extent_along(const Axes& axes, std::span<const Vec3> points) {
  Box extent;
  for (const Vec3& p : points) extent.add(Vec3{dot(axes[0], p), dot(axes[1], p), dot(axes[2], p)});
  return extent;
}

/// The best of a few guesses. The points are the corners of triangles.
Axes fitting_axes(std::span<const Vec3> points) {
  const auto farthest_from = [&](const Vec3& from) {
    return std::ranges::max(points, {}, [&](const Vec3& p) { return dot(p - from, p - from); });
  };
  const Vec3 start = farthest_from(points[0]);
  const Vec3 diameter = farthest_from(start) - start;
  const Vec3 aside = std::ranges::max(points, {}, [&](const Vec3& p) { return norm(cross(p - start, diameter)); });
  Vec3 mean_normal{};
  std::array<Vec3, 3> largest{points[0], points[1], points[2]};
  double largest_area = 0;
  for (std::size_t i = 0; i < points.size(); i += 3) {
    const Vec3 normal = cross(points[i + 1] - points[i], points[i + 2] - points[i]);
    mean_normal = dot(normal, mean_normal) < 0 ? mean_normal - normal : mean_normal + normal;
    if (dot(normal, normal) <= largest_area) continue;
    largest_area = dot(normal, normal);
    largest = {points[i], points[i + 1], points[i + 2]};
  }
  const Axes of_largest = axes_of_triangle(largest);
  // The padding makes flat boxes comparable, while thinness still counts.
  const double padding = norm(diameter) / 32;
  return std::ranges::min({world_axes, of_largest, axes_towards(diameter, cross(diameter, aside - start)),
                           axes_towards(diameter, mean_normal), axes_towards(of_largest[0], mean_normal)},
                          {}, [&](const Axes& axes) {
                            const Vec3 size = extent_along(axes, points).size();
                            return (size[0] + padding) * (size[1] + padding) * (size[2] + padding);
                          });
}

void visit_near(const TriangleTree& tree, const TriangleTree::Node& node, const Vec3& point, const double& reach,
                FunctionRef<void(TriangleId)> visit) {
  if (node.is_leaf()) return visit(tree.triangle_of(node));
  const auto& children = tree.children(node);
  const std::array distances{children[0].box().distance_to(point), children[1].box().distance_to(point)};
  const std::size_t nearer = distances[1] < distances[0] ? 1 : 0;
  const double slack = 0x1p-44 * (max_norm(point) + tree.shape().bounds().magnitude());
  for (const std::size_t i : {nearer, 1 - nearer}) {
    if (distances[i] - slack <= reach) visit_near(tree, children[i], point, reach, visit);
  }
}

void visit_on(const TriangleTree& tree, const TriangleTree::Node& node, const Vec3& from, const Vec3& to,
              FunctionRef<void(TriangleId)> visit) {
  if (!node.box().may_meet(from, to)) return;
  if (node.is_leaf()) return visit(tree.triangle_of(node));
  for (const TriangleTree::Node& child : tree.children(node)) visit_on(tree, child, from, to, visit);
}

}  // namespace

TriangleTree::TriangleTree(const Shape& shape) : shape_(shape), order_(shape.triangles().size()) {
  std::iota(order_.begin(), order_.end(), 0U);
  if (shape.primitive()) {
    root_.box_ = OrientedBox::of(world_axes, shape.bounds());
  } else {
    fit(root_, 0, static_cast<std::uint32_t>(order_.size()));
  }
}

void TriangleTree::fit(Node& node, std::uint32_t begin, std::uint32_t end) const {
  constexpr std::size_t most_samples = 24;
  const std::size_t count = end - begin;
  const std::size_t samples = std::min(count, most_samples);
  std::array<Vec3, 3 * most_samples> sample;
  for (std::size_t i = 0; i < samples; ++i)
    std::ranges::copy(shape_.corners(order_[begin + i * count / samples]), &sample[3 * i]);
  const Axes axes =
      count == 1 ? axes_of_triangle(shape_.corners(order_[begin])) : fitting_axes({sample.data(), 3 * samples});
  Box extent;
  for (std::uint32_t i = begin; i < end; ++i) extent.add(extent_along(axes, shape_.corners(order_[i])));
  node.box_ = OrientedBox::of(axes, extent);
  node.begin_ = begin;
  node.end_ = end;
}

void TriangleTree::split(const Node& node) const {
  const std::span members = std::span(order_).subspan(node.begin_, node.end_ - node.begin_);
  std::vector<Vec3> centres(members.size());
  Box spread;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const auto corners = shape_.corners(members[i]);
    centres[i] = node.box_.local(corners[0] + corners[1] + corners[2]);
    spread.add(centres[i]);
  }
  const std::size_t axis = dominant_axis(spread.size());
  std::vector<std::pair<double, TriangleId>> keyed(members.size());
  for (std::size_t i = 0; i < members.size(); ++i) keyed[i] = {centres[i][axis], members[i]};

  // Halving the space gives tighter boxes than halving the count, but the depth must stay logarithmic.
  const double middle = spread.centre()[axis];
  const auto high =
      std::stable_partition(keyed.begin(), keyed.end(), [&](const auto& it) { return it.first < middle; });
  const std::ptrdiff_t least = std::max<std::ptrdiff_t>(1, std::ssize(keyed) / 8);
  const std::ptrdiff_t low_count = std::clamp(high - keyed.begin(), least, std::ssize(keyed) - least);
  if (keyed.begin() + low_count != high) std::ranges::nth_element(keyed, keyed.begin() + low_count);
  for (std::size_t i = 0; i < members.size(); ++i) members[i] = keyed[i].second;

  const std::uint32_t border = node.begin_ + static_cast<std::uint32_t>(low_count);
  node.children_ = std::make_unique<std::array<Node, 2>>();
  fit((*node.children_)[0], node.begin_, border);
  fit((*node.children_)[1], border, node.end_);
  node.is_split_.store(true, std::memory_order_release);
}

void TriangleTree::for_each_near(const Vec3& point, const double& reach, FunctionRef<void(TriangleId)> visit) const {
  visit_near(*this, root_, point, reach, visit);
}

void TriangleTree::for_each_on(const Vec3& from, const Vec3& to, FunctionRef<void(TriangleId)> visit) const {
  visit_on(*this, root_, from, to, visit);
}

}  // namespace solidspec::collision
