#include "geometry/search/box_tree.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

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

/// The padding lets a full leaf's worth be loaded at any position. It also staggers the columns within their pages, or
/// they would all compete for one set of the cache.
std::size_t padded_column(std::size_t count) {
  constexpr std::size_t page = 1024;
  return count < page ? count + BoxTree::leaf_size : chunk_count(count, page) * page + 80;
}

}  // namespace

/// Numbers for the nodes of a subtree. They are taken in blocks, so that threads seldom write near each other.
class BoxTree::FreeNodes {
 public:
  FreeNodes(std::atomic<std::uint32_t>& used, const Node& root) : used_(used), most_(2 * (root.end - root.begin) - 2) {}

  std::uint32_t take_two() {
    if (next_ == end_) {
      const std::uint32_t block = std::min(most_, 128U);
      most_ -= block;
      next_ = used_.fetch_add(block, std::memory_order_relaxed);
      end_ = next_ + block;
    }
    return std::exchange(next_, next_ + 2);
  }

 private:
  std::atomic<std::uint32_t>& used_;
  std::uint32_t most_;  ///< That the subtree can still need.
  std::uint32_t next_ = 0;
  std::uint32_t end_ = 0;
};

BoxTree::BoxTree(const TriangleScene& scene) : scene_(&scene), nodes_(2 * scene.size() + 1) {
  nodes_[0] = {empty_box, 0, static_cast<std::uint32_t>(scene.size()), 0};
  if (scene.size() == 0) return;
  origin_ = typical_point(scene);
  order_ = morton_order(scene);
  column_size_ = padded_column(scene.size());
  const auto allocate = [&](auto& table, std::size_t columns) {
    table.resize(columns * column_size_);
    for (std::size_t i = 0; i < columns; ++i) std::fill_n(&table[i * column_size_ + scene.size()], leaf_size, 0);
  };
  allocate(extents_, 6);
  allocate(corners_, 3);
  std::atomic<std::uint32_t> used = 1;
  build(0, used);
}

/// At the highest bit in which the codes differ, or else in the middle.
std::uint32_t BoxTree::split(const Node& node) const {
  const std::uint32_t bit = std::bit_floor(order_[node.begin].code ^ order_[node.end - 1].code);
  if (bit == 0) return node.begin + (node.end - node.begin) / 2;
  // The codes with the bit clear come first. This search has no branch on them to mispredict.
  const auto is_clear = [&](std::uint32_t position) {
    return static_cast<std::uint32_t>((order_[position].code & bit) == 0);
  };
  std::uint32_t last_clear = node.begin;
  for (std::uint32_t span = node.end - node.begin; span > 1; span -= span / 2) {
    last_clear += (span / 2) & (0U - is_clear(last_clear + span / 2));
  }
  return last_clear + 1;
}

BoxTree::FloatBox BoxTree::store(const Node& leaf) {
  const Vertices& vertices = scene_->vertices();
  const double scale = scene_->scale();
  const lanes::Doubles origin_xy = lanes::load(origin_.at.data());
  const lanes::Doubles origin_zz{origin_[2], origin_[2]};
  const auto least = [](auto a, auto b) { return a < b ? a : b; };
  const auto most = [](auto a, auto b) { return a > b ? a : b; };
  FloatBox all = empty_box;
  for (std::size_t position = leaf.begin; position < leaf.end; ++position) {
    scene_->prefetch(order_[std::min(position + 32, order_.size() - 1)].triangle,
                     order_[std::min(position + 16, order_.size() - 1)].triangle);
    const Triangle triangle = scene_->triangle(order_[position].triangle);
    const auto xy = [&](std::size_t i) { return lanes::load(vertices[triangle[i]].at.data()); };
    const auto z = [&](std::size_t i) { return vertices[triangle[i]][2]; };
    const lanes::Doubles low = least(xy(0), least(xy(1), xy(2))) * scale - origin_xy;
    const lanes::Doubles high = most(xy(0), most(xy(1), xy(2))) * scale - origin_xy;
    const lanes::Doubles depth =
        lanes::Doubles{least(z(0), least(z(1), z(2))), most(z(0), most(z(1), z(2)))} * scale - origin_zz;
    const auto single = [](double x) { return static_cast<float>(x); };
    const FloatBox rounded{{single(low[0]), single(low[1]), single(depth[0]), 0},
                           {single(high[0]), single(high[1]), single(depth[1]), 0}};
    for (std::size_t i = 0; i < 3; ++i) {
      extents_[i * column_size_ + position] = rounded.low[i];
      extents_[(3 + i) * column_size_ + position] = rounded.high[i];
      corners_[i * column_size_ + position] = triangle[i];
    }
    all = merged(all, rounded);
  }
  return all;
}

void BoxTree::divide(Node& node, std::uint32_t children) {
  const std::uint32_t middle = split(node);
  node.children = children;
  nodes_[children] = {empty_box, node.begin, middle, 0};
  nodes_[children + 1] = {empty_box, middle, node.end, 0};
}

void BoxTree::build(std::uint32_t index, std::atomic<std::uint32_t>& used) {
  Node& node = nodes_[index];
  if (node.size() <= default_chunk_size) {
    for (std::size_t position = node.begin; position < node.end; position += 8) __builtin_prefetch(&order_[position]);
    FreeNodes free(used, node);
    build_alone(index, free);
    return;
  }
  divide(node, used.fetch_add(2, std::memory_order_relaxed));
  in_parallel([&] { build(node.children, used); }, [&] { build(node.children + 1, used); });
  node.box = merged(nodes_[node.children].box, nodes_[node.children + 1].box);
}

void BoxTree::build_alone(std::uint32_t index, FreeNodes& free) {
  Node& node = nodes_[index];
  if (node.size() <= leaf_size) {
    node.box = store(node);
    return;
  }
  divide(node, free.take_two());
  build_alone(node.children, free);
  build_alone(node.children + 1, free);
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
