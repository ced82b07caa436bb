#include "geometry/search/hull_tree.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

constexpr std::size_t leaf_size = 6;
constexpr std::uint32_t least_fan = 24;
constexpr std::size_t least_paths = 8;
constexpr std::size_t least_parallel_size = 2048;

/// A triangle or a whole fan, as a point in nine dimensions.
struct Item {
  std::array<double, 9> at{};
  std::uint32_t begin = 0;  ///< Its triangles, among the members as they were given.
  std::uint32_t size = 1;
  bool is_direction = false;  ///< In a fan, placed by its directions from the hub.
};

/// `v` made longer, up to the least of `reach`, a quarter of it, a sixteenth and so on.
Vec3 lengthened(const Vec3& v, double reach) {
  if (max_norm(v) == 0) return v;
  const int quarterings = std::max(0, std::ilogb(std::min(reach / length(v), 0x1p200)) / 2);
  return v / length(v) * std::ldexp(reach, -2 * quarterings);
}

std::uint64_t pair_key(VertexId a, VertexId b) { return (std::uint64_t{a} << 32U) | b; }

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

struct Extent {
  std::size_t axis;
  double low;
  double high;
};

Extent widest_extent(std::span<const Item> items) {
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
  return {axis, low[axis], high[axis]};
}

/// Reorders the items into two groups and returns the size of the first. Halving the widest extent keeps clusters
/// whole; halving the count, once the tree is deep, bounds the depth.
std::size_t split(std::span<Item> items, const Extent& widest, int depth) {
  const std::size_t axis = widest.axis;
  const double middle = (widest.low + widest.high) / 2;
  if (depth < 64 && middle > widest.low) {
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

  void build(HullTree& tree, const PairSearch& pairs) {
    find_hubs();
    find_paths();
    find_spines(pairs);
    std::vector<Item> fans;
    std::vector<Item> loose;
    sort_into(fans, loose);
    tree.members_.resize(given_.size());
    outline_.resize(2 * given_.size());
    outline_[0] = {0, static_cast<std::uint32_t>(given_.size()), 0, Box::far};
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
    double spread;  ///< Within a fan, across the directions from the hub.
  };

  bool is_hub(VertexId v) const { return degree_[v] >= least_fan; }

  Item item(std::size_t member) const {
    Item made{.begin = static_cast<std::uint32_t>(member)};
    for (std::size_t i = 0; i < 9; ++i) made.at[i] = scene_.point(given_[member].corners[i / 3])[i % 3];
    return made;
  }

  /// Whether the fan is made of many, as where many shells meet. The far edges of a single one form a path, on which
  /// neighbours are near each other.
  bool is_scattered(std::span<const Member> fan) const {
    std::vector<VertexId> paths;
    for (std::size_t i = 0; i < fan.size() && paths.size() < least_paths; ++i) {
      const VertexId path = path_of_[fan[i].corners[2]];
      if (std::ranges::count(paths, path) == 0) paths.push_back(path);
    }
    return paths.size() == least_paths;
  }

  /// Long and short triangles on a hub meet if their directions do, so lengths hardly count in the grouping. They do
  /// a little, since a brick is as wide at its near end as at its far end.
  std::vector<Item> blades_of(const Item& fan) const {
    const auto members = std::span(given_).subspan(fan.begin, fan.size);
    const std::optional<VertexId> spine = members[0].spine;
    std::vector<Item> blades(fan.size);
    if (!spine && !is_scattered(members)) {
      for (std::size_t i = 0; i < blades.size(); ++i) blades[i] = item(fan.begin + i);
      return blades;
    }
    const Vec3 hub = scene_.point(members[0].corners[0]);
    const Vec3 axis = spine ? direction_if_any(scene_.point(*spine) - hub).value_or(Vec3{}) : Vec3{};
    const auto offset = [&](VertexId v) { return spine ? cross(axis, scene_.point(v) - hub) : scene_.point(v) - hub; };
    double reach = 0;
    for (const Member& member : members) {
      for (const VertexId v : member.corners) reach = std::max(reach, length(offset(v)));
    }
    for_each_index(blades.size(), [&](std::size_t i) {
      blades[i] = {.begin = fan.begin + static_cast<std::uint32_t>(i), .is_direction = true};
      for (std::size_t corner = members[i].is_page() ? 2 : 1; corner < 3; ++corner) {
        std::ranges::copy(lengthened(offset(members[i].corners[corner]), reach).at, &blades[i].at[3 * corner]);
      }
    });
    return blades;
  }

  void find_hubs() {
    degree_.assign(scene_.vertices().size(), 0);
    for (const Member& member : given_) {
      for (const VertexId v : scene_.triangle(member.triangle)) ++degree_[v];
    }
    for_each_index(given_.size(), [&](std::size_t i) {
      Triangle t = scene_.triangle(given_[i].triangle);
      std::ranges::rotate(t, std::ranges::max_element(t, {}, [&](VertexId v) { return std::pair(degree_[v], v); }));
      given_[i].corners = is_hub(t[0]) ? t : canonical(scene_, t);
    });
  }

  void find_paths() {
    if (std::ranges::none_of(given_, [&](const Member& member) { return is_hub(member.corners[0]); })) return;
    DisjointSets paths(degree_.size());
    for (std::size_t id = 0; id < scene_.size(); ++id) {
      const Triangle t = scene_.triangle(id);
      for (std::size_t i = 0; i < 3; ++i) {
        if (is_hub(t[i])) paths.join(t[next(i)], t[previous(i)]);
      }
    }
    path_of_.resize(degree_.size());
    for (VertexId v = 0; v < path_of_.size(); ++v) path_of_[v] = paths.find(v);
  }

  void find_spines(const PairSearch& pairs) {
    std::unordered_map<std::uint64_t, std::uint32_t> pages;
    const auto for_each_hinge = [&](const auto& visit) {
      for (Member& member : given_) {
        const Triangle t = member.corners;
        for (std::size_t end = 1; end < 3 && is_hub(t[0]) && !member.spine; ++end) {
          if (is_hub(t[end]) && pairs.is_hinge(member.triangle, t[0], t[end]))
            visit(member, end, pages[pair_key(t[0], t[end])]);
        }
      }
    };
    for_each_hinge([](Member& /*member*/, std::size_t /*end*/, std::uint32_t& count) { ++count; });

    // From an end of a spine and the third corner of a page, to the other end.
    std::unordered_map<std::uint64_t, VertexId> other_end;
    for_each_hinge([&](Member& member, std::size_t end, std::uint32_t count) {
      if (count < least_fan) return;
      Triangle& t = member.corners;
      std::swap(t[1], t[end]);
      member.spine = t[1];
      other_end.insert({{pair_key(t[0], t[2]), t[1]}, {pair_key(t[1], t[2]), t[0]}});
    });
    if (other_end.empty()) return;
    for_each_index(given_.size(), [&](std::size_t i) {
      const Triangle& t = given_[i].corners;
      for (std::size_t corner = 1; corner < 3 && !given_[i].spine; ++corner) {
        const auto found = other_end.find(pair_key(t[0], t[corner]));
        if (found != other_end.end() && std::ranges::count(t, found->second) == 0) given_[i].spine = found->second;
      }
    });
  }

  void sort_into(std::vector<Item>& fans, std::vector<Item>& loose) {
    const auto fan_of = [](const Member& member) {
      return std::pair(pair_key(member.corners[0], member.spine.value_or(member.corners[0])), member.is_page());
    };
    const auto in_fans =
        std::ranges::partition(given_, [&](const Member& member) { return !is_hub(member.corners[0]); });
    std::ranges::sort(in_fans, {}, fan_of);
    loose.resize(given_.size() - in_fans.size());
    for_each_index(loose.size(), [&](std::size_t i) { loose[i] = item(i); });
    for_each_run(in_fans, fan_of, [&](std::span<const Member> run) {
      Item fan{{}, static_cast<std::uint32_t>(run.data() - given_.data()), static_cast<std::uint32_t>(run.size())};
      for (std::size_t i = 0; i < fan.size; ++i) {
        const Item member = item(fan.begin + i);
        for (std::size_t axis = 0; axis < 9; ++axis) fan.at[axis] += member.at[axis] / fan.size;
      }
      fans.push_back(fan);
    });
  }

  void divide(HullTree& tree, std::uint32_t index, std::span<Item> items, int depth) {
    Outline& node = outline_[index];
    const Extent widest = widest_extent(items);
    if (items[0].is_direction) node.spread = widest.high - widest.low;
    if (node.end - node.begin <= leaf_size) {
      auto out = tree.members_.begin() + node.begin;
      for (const Item& each : items) out = std::copy_n(given_.begin() + each.begin, each.size, out);
    } else if (items.size() == 1) {
      std::vector<Item> blades = blades_of(items[0]);
      divide(tree, index, blades, 0);
    } else {
      const std::size_t first = split(items, widest, depth);
      branch(tree, index, items.first(first), items.subspan(first), depth + 1);
    }
  }

  void branch(HullTree& tree, std::uint32_t index, std::span<Item> first, std::span<Item> second, int depth) {
    Outline& node = outline_[index];
    std::uint32_t middle = node.begin;
    for (const Item& each : first) middle += each.size;
    node.children = used_.fetch_add(2, std::memory_order_relaxed);
    outline_[node.children] = {node.begin, middle, 0, Box::far};
    outline_[node.children + 1] = {middle, node.end, 0, Box::far};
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

    node.hull.spread = std::min(node.hull.spread, outline.spread);

    const VertexId first = members[0].corners[0];
    if (node.is_leaf()) {
      for (const Member& member : members) node.hull.box.add(scene_.box(member.corners));
      if (is_hub(first) && std::ranges::all_of(members, [&](const Member& m) { return m.corners[0] == first; }))
        node.hub = first;
      const auto is_alike = [&](const Member& m) { return m.spine == members[0].spine; };
      if (node.hub && std::ranges::all_of(members, is_alike)) node.spine = members[0].spine;
      node.is_book = node.spine && std::ranges::all_of(members, &Member::is_page);
      return;
    }
    const auto children = std::span(tree.nodes_).subspan(node.children, 2);
    for (const Node& child : children) node.hull.box.add(child.hull.box);
    if (children[0].hub == children[1].hub) node.hub = children[0].hub;
    if (node.hub && children[0].spine == children[1].spine) node.spine = children[0].spine;
    node.is_book = node.spine && children[0].is_book && children[1].is_book;
  }

  const TriangleScene& scene_;
  std::vector<Member> given_;
  Buffer<std::uint32_t> degree_;
  Buffer<VertexId> path_of_;  ///< By vertex: the least of those that far edges of fans join it to.
  Buffer<Outline> outline_;
  std::atomic<std::uint32_t> used_ = 1;
};

HullTree::HullTree(const TriangleScene& scene, std::vector<Member> members, const PairSearch& pairs) {
  if (!members.empty()) Builder(scene, std::move(members)).build(*this, pairs);
}

}  // namespace solidspec
