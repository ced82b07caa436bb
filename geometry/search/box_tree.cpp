#include "geometry/search/box_tree.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

constexpr float far = std::numeric_limits<float>::infinity();
constexpr BoxTree::FloatBox empty_box{{far, far, far, 0}, {-far, -far, -far, 0}};

BoxTree::FloatBox merged(const BoxTree::FloatBox& a, const BoxTree::FloatBox& b) {
  return {a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

Vec3 typical_point(const TriangleScene& scene) {
  std::array<double, 31> sample{};
  Vec3 median{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 0; i < sample.size(); ++i) {
      sample[i] = scene.point(scene.triangle(i * scene.size() / sample.size())[0])[axis];
    }
    std::ranges::sort(sample);
    median[axis] = sample[sample.size() / 2];
  }
  return median;
}

}  // namespace

BoxTree::BoxTree(const TriangleScene& scene) : scene_(&scene), nodes_(2 * scene.size() + 1) {
  nodes_[0] = {empty_box, 0, static_cast<std::uint32_t>(scene.size()), 0};
  if (scene.size() == 0) return;
  origin_ = typical_point(scene);
  order_ = morton_order(scene);
  // The padding lets a full leaf's worth be loaded at any position.
  const auto allocate = [&](auto& column) {
    column.resize(scene.size() + leaf_size);
    std::fill_n(column.end() - leaf_size, leaf_size, 0);
  };
  for (std::size_t i = 0; i < 3; ++i) {
    allocate(low_[i]);
    allocate(high_[i]);
    allocate(corners_[i]);
  }
  std::atomic<std::uint32_t> used = 1;
  build(0, used);
}

/// At the highest bit in which the codes differ, or else in the middle.
std::uint32_t BoxTree::split(const Node& node) const {
  const std::uint32_t bit = std::bit_floor(order_[node.begin].code ^ order_[node.end - 1].code);
  if (bit == 0) return node.begin + (node.end - node.begin) / 2;
  std::uint32_t last_clear = node.begin;
  for (std::uint32_t span = node.end - node.begin; span > 1; span -= span / 2) {
    last_clear += (order_[last_clear + span / 2].code & bit) == 0 ? span / 2 : 0;
  }
  return last_clear + 1;
}

BoxTree::FloatBox BoxTree::store(const Node& leaf) {
  FloatBox all = empty_box;
  for (std::size_t position = leaf.begin; position < leaf.end; ++position) {
    scene_->prefetch(order_[std::min(position + 24, order_.size() - 1)].triangle,
                     order_[std::min(position + 12, order_.size() - 1)].triangle);
    const Triangle triangle = scene_->triangle(order_[position].triangle);
    const auto corner = [&](std::size_t i) {
      const Vec3 p = scene_->point(triangle[i]) - origin_;
      const lanes::Floats single{static_cast<float>(p[0]), static_cast<float>(p[1]), static_cast<float>(p[2]), 0};
      return FloatBox{single, single};
    };
    const FloatBox rounded = merged(corner(0), merged(corner(1), corner(2)));
    for (std::size_t i = 0; i < 3; ++i) {
      low_[i][position] = rounded.low[i];
      high_[i][position] = rounded.high[i];
      corners_[i][position] = triangle[i];
    }
    all = merged(all, rounded);
  }
  return all;
}

void BoxTree::build(std::uint32_t index, std::atomic<std::uint32_t>& used) {
  Node& node = nodes_[index];
  if (node.size() <= leaf_size) {
    node.box = store(node);
    return;
  }
  const std::uint32_t middle = split(node);
  node.children = used.fetch_add(2, std::memory_order_relaxed);
  nodes_[node.children] = {empty_box, node.begin, middle, 0};
  nodes_[node.children + 1] = {empty_box, middle, node.end, 0};
  if (node.size() > default_chunk_size) {
    in_parallel([&] { build(node.children, used); }, [&] { build(node.children + 1, used); });
  } else {
    build(node.children, used);
    build(node.children + 1, used);
  }
  node.box = merged(nodes_[node.children].box, nodes_[node.children + 1].box);
}

void BoxTree::remove(const std::vector<std::uint32_t>& leaves) {
  if (leaves.empty()) return;
  for (const std::uint32_t leaf : leaves) nodes_[leaf].box = empty_box;
  refit(0);
}

void BoxTree::refit(std::uint32_t index) {
  Node& node = nodes_[index];
  if (node.is_leaf()) return;
  refit(node.children);
  refit(node.children + 1);
  node.box = merged(nodes_[node.children].box, nodes_[node.children + 1].box);
}

Box BoxTree::bounds(const Node& node) const {
  Box box;
  if (node.box.low[0] > node.box.high[0]) return box;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto slack = [&](double x) { return 0x1p-22 * std::abs(x) + 0x1p-50 * std::abs(origin_[i]) + 0x1p-140; };
    box.low[i] = origin_[i] + node.box.low[i] - slack(node.box.low[i]);
    box.high[i] = origin_[i] + node.box.high[i] + slack(node.box.high[i]);
  }
  return box;
}

}  // namespace solidspec
