#include "geometry/search/hull_tree.hpp"

#include <algorithm>

#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

constexpr std::size_t leaf_size = 6;
constexpr std::uint32_t least_fan = 24;
constexpr std::size_t least_parallel_size = 2048;

/// A triangle or a whole fan, as a point in nine dimensions.
struct Item {
  std::array<double, 9> at{};
  std::uint32_t begin = 0;  ///< Its triangles, among the members as they were given.
  std::uint32_t size = 1;
};

/// The ends of the longest edge first, so that like triangles have like corners.
Triangle canonical(const TriangleScene& scene, const Triangle& t) {
  const auto edge = [&](std::size_t i) { return scene.point(t[next(i)]) - scene.point(t[i]); };
  std::size_t longest = 0;
  for (std::size_t i = 1; i < 3; ++i) {
    if (dot(edge(i), edge(i)) > dot(edge(longest), edge(longest))) longest = i;
  }
  // A direction that drawings seldom line up with decides which end is first.
  const bool forward = dot(edge(longest), {0.803, 0.531, 0.271}) > 0;
  return {t[forward ? longest : next(longest)], t[forward ? next(longest) : longest], t[previous(longest)]};
}

/// Reorders the items into two groups and returns the size of the first. Halving the widest extent keeps clusters
/// whole; halving the count, once the tree is deep, bounds the depth.
std::size_t split(std::span<Item> items, int depth) {
  std::array<double, 9> low = items[0].at;
  std::array<double, 9> high = low;
  for (const Item& item : items) {
    for (std::size_t i = 0; i < 9; ++i) {
      low[i] = std::min(low[i], item.at[i]);
      high[i] = std::max(high[i], item.at[i]);
    }
  }
  std::size_t axis = 0;
  for (std::size_t i = 1; i < 9; ++i) {
    if (high[i] - low[i] > high[axis] - low[axis]) axis = i;
  }
  const double middle = (low[axis] + high[axis]) / 2;
  if (depth < 64 && middle > low[axis]) {
    return items.size() -
           std::ranges::partition(items, [&](const Item& item) { return item.at[axis] < middle; }).size();
  }
  const std::size_t half = items.size() / 2;
  std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [&](const Item& item) { return item.at[axis]; });
  return half;
}

}  // namespace

class HullTree::Builder {
 public:
  Builder(const TriangleScene& scene, std::vector<Member> members) : scene_(scene), given_(std::move(members)) {}

  void build(HullTree& tree) {
    std::vector<Item> fans;
    std::vector<Item> loose;
    sort_into(fans, loose);
    tree.members_.resize(given_.size());
    outline_.resize(2 * given_.size());
    outline_[0] = {0, static_cast<std::uint32_t>(given_.size()), 0};
    if (fans.empty() || loose.empty()) {
      divide(tree, 0, fans.empty() ? loose : fans, 0);
    } else {
      branch(tree, 0, loose, fans, 0);
    }
    tree.nodes_.resize(used_);
    fit(tree, 0);
  }

 private:
  /// A node before it has a hull; small, since the count is not known beforehand.
  struct Outline {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t children;
  };

  bool is_hub(VertexId v) const { return degree_[v] >= least_fan; }

  Item item(std::size_t member) const {
    Item made{.begin = static_cast<std::uint32_t>(member)};
    for (std::size_t i = 0; i < 9; ++i) made.at[i] = scene_.point(given_[member].corners[i / 3])[i % 3];
    return made;
  }

  void sort_into(std::vector<Item>& fans, std::vector<Item>& loose) {
    degree_.assign(scene_.vertices().size(), 0);
    for (const Member& member : given_) {
      for (const VertexId v : scene_.triangle(member.triangle)) ++degree_[v];
    }
    for_each_index(given_.size(), [&](std::size_t i) {
      Triangle t = scene_.triangle(given_[i].triangle);
      std::ranges::rotate(t, std::ranges::max_element(t, {}, [&](VertexId v) { return std::pair(degree_[v], v); }));
      given_[i].corners = is_hub(t[0]) ? t : canonical(scene_, t);
    });
    const auto hub_of = [](const Member& member) { return member.corners[0]; };
    const auto in_fans = std::ranges::partition(given_, [&](const Member& member) { return !is_hub(hub_of(member)); });
    std::ranges::sort(in_fans, {}, hub_of);
    loose.resize(given_.size() - in_fans.size());
    for_each_index(loose.size(), [&](std::size_t i) { loose[i] = item(i); });
    for_each_run(in_fans, hub_of, [&](std::span<const Member> run) {
      Item fan{{}, static_cast<std::uint32_t>(run.data() - given_.data()), static_cast<std::uint32_t>(run.size())};
      for (std::size_t i = 0; i < fan.size; ++i) {
        const Item member = item(fan.begin + i);
        for (std::size_t axis = 0; axis < 9; ++axis) fan.at[axis] += member.at[axis] / fan.size;
      }
      fans.push_back(fan);
    });
  }

  void divide(HullTree& tree, std::uint32_t index, std::span<Item> items, int depth) {
    const Outline node = outline_[index];
    if (node.end - node.begin <= leaf_size) {
      auto out = tree.members_.begin() + node.begin;
      for (const Item& each : items) out = std::copy_n(given_.begin() + each.begin, each.size, out);
    } else if (items.size() == 1) {
      std::vector<Item> blades(items[0].size);
      for (std::size_t i = 0; i < blades.size(); ++i) blades[i] = item(items[0].begin + i);
      divide(tree, index, blades, 0);
    } else {
      const std::size_t first = split(items, depth);
      branch(tree, index, items.first(first), items.subspan(first), depth + 1);
    }
  }

  void branch(HullTree& tree, std::uint32_t index, std::span<Item> first, std::span<Item> second, int depth) {
    Outline& node = outline_[index];
    std::uint32_t middle = node.begin;
    for (const Item& each : first) middle += each.size;
    node.children = used_.fetch_add(2, std::memory_order_relaxed);
    outline_[node.children] = {node.begin, middle, 0};
    outline_[node.children + 1] = {middle, node.end, 0};
    both(node, [&](std::uint32_t child) { divide(tree, child, child == node.children ? first : second, depth); });
  }

  static void both(const Outline& node, FunctionRef<void(std::uint32_t)> work) {
    if (node.end - node.begin > least_parallel_size) {
      in_parallel([&] { work(node.children); }, [&] { work(node.children + 1); });
    } else {
      work(node.children);
      work(node.children + 1);
    }
  }

  void fit(HullTree& tree, std::uint32_t index) const {
    const Outline& outline = outline_[index];
    Node& node = tree.nodes_[index];
    node.begin = outline.begin;
    node.end = outline.end;
    node.children = outline.children;
    if (!node.is_leaf()) both(outline, [&](std::uint32_t child) { fit(tree, child); });

    const auto members = tree.members(node);
    for (std::size_t i = 0; i < 3; ++i) {
      std::array<Vec3, leaf_size> sample{};
      for (std::size_t k = 0; k < sample.size(); ++k) {
        sample[k] = scene_.point(members[k * (members.size() - 1) / (sample.size() - 1)].corners[i]);
      }
      BrickFitter fitter(sample);
      for (const Member& member : members) fitter.add(scene_.point(member.corners[i]));
      node.hull.corners[i] = fitter.brick();
      for (const Vec3& half : node.hull.corners[i].halves)
        node.hull.spread = std::max(node.hull.spread, 2 * max_norm(half));
    }

    const VertexId first = members[0].corners[0];
    if (node.is_leaf()) {
      for (const Member& member : members) node.hull.box.add(scene_.box(member.corners));
      if (is_hub(first) && std::ranges::all_of(members, [&](const Member& m) { return m.corners[0] == first; }))
        node.hub = first;
      return;
    }
    const auto children = std::span(tree.nodes_).subspan(node.children, 2);
    for (const Node& child : children) node.hull.box.add(child.hull.box);
    if (children[0].hub == children[1].hub) node.hub = children[0].hub;
  }

  const TriangleScene& scene_;
  std::vector<Member> given_;
  Buffer<std::uint32_t> degree_;
  Buffer<Outline> outline_;
  std::atomic<std::uint32_t> used_ = 1;
};

HullTree::HullTree(const TriangleScene& scene, std::vector<Member> members) {
  if (!members.empty()) Builder(scene, std::move(members)).build(*this);
}

}  // namespace solidspec
