#include <algorithm>
#include <bit>

#include "geometry/search/box_tree.hpp"
#include "geometry/search/lanes.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

using lanes::load;

bool meet(const BoxTree::FloatBox& a, const BoxTree::FloatBox& b) {
  return lanes::bits((a.low <= b.high) & (b.low <= a.high)) == 15;
}

unsigned lowest_bits(std::size_t count) { return (1U << count) - 1; }

}  // namespace

/// Walks down the tree. Each node carries the later nodes whose boxes meet its own, opened further at each level.
class BoxTree::Search {
 public:
  Search(const BoxTree& tree, PairSearch& pairs) : tree_(tree), pairs_(pairs) {}

  std::vector<std::uint32_t> run(std::uint32_t index, std::span<const std::uint32_t> later) {
    descend(index, later);
    pairs_.flush(batch_);
    return std::move(crowded_);
  }

 private:
  // Past these a leaf is crowded: the tree of hulls would be cheaper. They also bound the cost of finding that out.
  static constexpr std::size_t most_steps = 200;
  static constexpr std::size_t most_pairs = 400;

  static constexpr std::size_t most_carried = 48;
  static constexpr std::size_t deepest = 64;  // 30 bits of code, then halving.
  using Carried = std::array<std::uint32_t, most_carried + deepest + 2>;

  /// A leaf's triangles, ready to be compared with one other triangle at a time.
  struct Leaf {
    static constexpr std::size_t halves = leaf_size / 4;
    std::array<std::array<lanes::Floats, halves>, 3> low;
    std::array<std::array<lanes::Floats, halves>, 3> high;
    std::array<std::array<lanes::Words, halves>, 3> settled_corners;
  };

  /// Those of `later` that meet the node, with each one larger than it replaced by its children while there is room.
  std::size_t carry(const Node& node, std::span<const std::uint32_t> later, Carried& out) const {
    std::size_t count = 0;
    const auto keep = [&](std::uint32_t index) {
      out[count] = index;
      count += static_cast<std::size_t>(meet(node.box, tree_.nodes_[index].box));
    };
    for (std::size_t i = 0; i < later.size(); ++i) {
      const Node& other = tree_.nodes_[later[i]];
      if (!other.is_leaf() && other.size() > node.size() && count + later.size() - i < most_carried) {
        keep(other.children);
        keep(other.children + 1);
      } else {
        keep(later[i]);
      }
    }
    return count;
  }

  void descend(std::uint32_t index, std::span<const std::uint32_t> later) {
    if (pairs_.has_ended()) return;
    const Node& node = tree_.nodes_[index];
    if (node.is_leaf()) {
      const std::size_t before = batch_.size();
      if (!search_leaf(node, later)) {
        batch_.resize(before);
        crowded_.push_back(index);
      }
      pairs_.flush_if_full(batch_);
      return;
    }
    Carried carried;
    const std::size_t count = carry(node, later, carried);
    carried[count] = node.children + 1;
    const std::span for_left(carried.data(), count + 1);
    if (node.size() <= default_chunk_size) {
      descend(node.children, for_left);
      descend(node.children + 1, for_left.first(count));
      return;
    }
    std::vector<std::uint32_t> on_the_right;
    in_parallel([&] { descend(node.children, for_left); },
                [&] { on_the_right = Search(tree_, pairs_).run(node.children + 1, for_left.first(count)); });
    crowded_.insert(crowded_.end(), on_the_right.begin(), on_the_right.end());
  }

  Leaf load_leaf(const Node& node) const {
    Leaf leaf;
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t half = 0; half < Leaf::halves; ++half) {
        const std::size_t position = node.begin + 4 * half;
        leaf.low[i][half] = load(&tree_.low_[i][position]);
        leaf.high[i][half] = load(&tree_.high_[i][position]);
        const VertexId* corners = &tree_.corners_[i][position];
        const auto hidden = [&](std::size_t lane) { return pairs_.is_settled(corners[lane]) ? 0U : ~0U; };
        leaf.settled_corners[i][half] = load(corners) | lanes::Words{hidden(0), hidden(1), hidden(2), hidden(3)};
      }
    }
    return leaf;
  }

  /// A bit for each triangle of `other` whose box meets `box`.
  unsigned triangles_meeting(const Node& other, const FloatBox& box) const {
    unsigned found = 0;
    for (std::size_t half = 0; half < Leaf::halves; ++half) {
      lanes::Flags meets{-1, -1, -1, -1};
      for (std::size_t i = 0; i < 3; ++i) {
        meets &= (load(&tree_.low_[i][other.begin + 4 * half]) <= box.high[i]) &
                 (load(&tree_.high_[i][other.begin + 4 * half]) >= box.low[i]);
      }
      found |= lanes::bits(meets) << (4 * half);
    }
    return found & lowest_bits(other.size());
  }

  /// Pairs the triangle at `position` with the first `count` of the leaf.
  void pair_up(const Leaf& leaf, const Node& node, std::size_t count, std::size_t position) {
    unsigned found = 0;
    for (std::size_t half = 0; half < Leaf::halves; ++half) {
      lanes::Flags wanted{-1, -1, -1, -1};
      for (std::size_t i = 0; i < 3; ++i) {
        const VertexId corner = tree_.corners_[i][position];
        const auto& own = leaf.settled_corners;
        wanted &= (leaf.low[i][half] <= tree_.high_[i][position]) & (leaf.high[i][half] >= tree_.low_[i][position]) &
                  ~((own[0][half] == corner) | (own[1][half] == corner) | (own[2][half] == corner));
      }
      found |= lanes::bits(wanted) << (4 * half);
    }
    for (found &= lowest_bits(count); found != 0; found &= found - 1) {
      const std::size_t own = node.begin + static_cast<std::size_t>(std::countr_zero(found));
      batch_.push_back({tree_.triangle_at(own), tree_.triangle_at(position)});
    }
  }

  /// False if the leaf is crowded.
  bool search_leaf(const Node& node, std::span<const std::uint32_t> later) {
    std::array<std::uint32_t, std::tuple_size_v<Carried> + most_steps + 2> near;
    std::size_t count = 0;
    const auto keep = [&](std::uint32_t index) {
      near[count] = index;
      count += static_cast<std::size_t>(meet(node.box, tree_.nodes_[index].box));
    };
    for (const std::uint32_t index : later) keep(index);

    const std::size_t pair_limit = batch_.size() + most_pairs;
    const Leaf leaf = load_leaf(node);
    for (std::size_t i = 1; i < node.size(); ++i) pair_up(leaf, node, i, node.begin + i);
    for (std::size_t steps = 0; count > 0; ++steps) {
      if (steps >= most_steps || batch_.size() > pair_limit) return false;
      const Node& other = tree_.nodes_[near[--count]];
      if (!other.is_leaf()) {
        keep(other.children);
        keep(other.children + 1);
        continue;
      }
      for (unsigned found = triangles_meeting(other, node.box); found != 0; found &= found - 1, ++steps) {
        pair_up(leaf, node, node.size(), other.begin + static_cast<std::size_t>(std::countr_zero(found)));
      }
    }
    return true;
  }

  const BoxTree& tree_;
  PairSearch& pairs_;
  std::vector<TrianglePair> batch_;
  std::vector<std::uint32_t> crowded_;
};

std::vector<std::uint32_t> BoxTree::search(PairSearch& pairs) const {
  if (scene_->size() == 0) return {};
  return Search(*this, pairs).run(0, {});
}

}  // namespace solidspec
