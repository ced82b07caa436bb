#include <algorithm>
#include <bit>
#include <cstring>

#include "geometry/search/box_tree.hpp"
#include "geometry/search/lanes.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

bool meet(const BoxTree::FloatBox& a, const BoxTree::FloatBox& b) {
  return lanes::bits((a.low <= b.high) & (b.low <= a.high)) == 15;
}

unsigned lowest_bits(std::size_t count) { return (1U << count) - 1; }

/// The places of the set bits in each number below 16.
constexpr auto set_bits = [] {
  struct Places {
    std::array<std::uint32_t, 4> at;
    std::size_t count;
  };
  std::array<Places, 16> table{};
  for (unsigned number = 0; number < table.size(); ++number) {
    for (unsigned bit = 0; bit < 4; ++bit) {
      if (((number >> bit) & 1U) != 0) table[number].at[table[number].count++] = bit;
    }
  }
  return table;
}();

}  // namespace

/// Walks down the tree. Each node carries the later nodes whose boxes meet its own, opened further at each level.
class BoxTree::Search {
 public:
  Search(const BoxTree& tree, PairSearch& pairs, lanes::Width width) : tree_(tree), pairs_(pairs), width_(width) {}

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

  /// The positions of the triangles that a leaf is compared with.
  struct Candidates {
    std::array<std::uint32_t, most_steps + 3 * leaf_size> at;
    std::size_t count = 0;

    /// `begin + i` for each bit i of the eight.
    void add(std::uint32_t begin, unsigned bits) {
      std::size_t end = count;
      for (const unsigned half : {0U, 4U}) {
        const auto& places = set_bits[(bits >> half) & 15U];
        const lanes::Words positions = lanes::load(places.at.data()) + (begin + half);
        std::memcpy(&at[end], &positions, sizeof positions);
        end += places.count;
      }
      count = end;
    }
  };

  /// The boxes of the triangles from some position on, one to a lane.
  template <class Lanes>
  struct Boxes {
    struct Axis {
      typename Lanes::Floats low;
      typename Lanes::Floats high;
    };
    std::array<Axis, 3> axes;

    Boxes(const BoxTree& tree, std::size_t position) {
#pragma GCC unroll 3
      for (std::size_t i = 0; i < 3; ++i) {
        Lanes::load(axes[i].low, &tree.extents_[i * tree.column_size_ + position]);
        Lanes::load(axes[i].high, &tree.extents_[(3 + i) * tree.column_size_ + position]);
      }
    }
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
      if (!lanes::run(width_, [&]<class Lanes>(Lanes /*which*/) { return search_leaf<Lanes>(node, later); })) {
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
                [&] { on_the_right = Search(tree_, pairs_, width_).run(node.children + 1, for_left.first(count)); });
    crowded_.insert(crowded_.end(), on_the_right.begin(), on_the_right.end());
  }

  /// A bit for each triangle of `other` whose box meets `box`.
  template <class Lanes>
  unsigned triangles_meeting(const Node& other, const FloatBox& box) const {
    unsigned found = 0;
    for (std::size_t first = 0; first < leaf_size; first += Lanes::width) {
      const Boxes<Lanes> boxes(tree_, other.begin + first);
      typename Lanes::Flags meets = ~typename Lanes::Flags{};
      for (std::size_t i = 0; i < 3; ++i) {
        meets &= (boxes.axes[i].low <= box.high[i]) & (boxes.axes[i].high >= box.low[i]);
      }
      found |= Lanes::bits(meets) << first;
    }
    return found & lowest_bits(other.size());
  }

  /// Pairs each candidate with the leaf's triangles in the lanes from `first` on, as far as they come before it.
  template <class Lanes>
  void pair_up(const Node& leaf, std::size_t first, const Candidates& candidates) {
    const std::size_t column = tree_.column_size_;
    const std::size_t begin = leaf.begin + first;
    const Boxes<Lanes> boxes(tree_, begin);
    struct Corner {
      typename Lanes::Words settled;  ///< Or else no vertex's id.
    };
    std::array<Corner, 3> own;
    for (std::size_t i = 0; i < 3; ++i) {
      const VertexId* ids = &tree_.corners_[i * column + begin];
      std::array<VertexId, Lanes::width> settled;
      if (!pairs_.are_all_settled()) {
        for (std::size_t k = 0; k < settled.size(); ++k) settled[k] = pairs_.is_settled(ids[k]) ? ids[k] : ~0U;
        ids = settled.data();
      }
      Lanes::load(own[i].settled, ids);
    }

    // Few candidates have any partner, so the loop only notes which do.
    decltype(candidates.at) positions;
    decltype(candidates.at) partners;
    std::size_t count = 0;
    for (const std::uint32_t position : std::span(candidates.at).first(candidates.count)) {
      const float* const extent = &tree_.extents_[position];
      typename Lanes::Flags wanted = ~typename Lanes::Flags{};
      for (std::size_t i = 0; i < 3; ++i) {
        const VertexId corner = tree_.corners_[i * column + position];
        wanted &= (boxes.axes[i].low <= extent[(3 + i) * column]) & (boxes.axes[i].high >= extent[i * column]) &
                  ~((own[0].settled == corner) | (own[1].settled == corner) | (own[2].settled == corner));
      }
      const unsigned found = Lanes::bits(wanted) & (lowest_bits(std::min(position, leaf.end) - leaf.begin) >> first);
      positions[count] = position;
      partners[count] = found;
      count += static_cast<std::size_t>(found != 0);
    }
    for (std::size_t i = 0; i < count; ++i) {
      for (unsigned found = partners[i]; found != 0; found &= found - 1) {
        const std::size_t partner = begin + static_cast<std::size_t>(std::countr_zero(found));
        batch_.push_back({tree_.triangle_at(partner), tree_.triangle_at(positions[i])});
      }
    }
  }

  /// False if the leaf is crowded.
  template <class Lanes>
  bool search_leaf(const Node& node, std::span<const std::uint32_t> later) {
    // Breadth first, and one kind of node at a time, so that no step waits for the one before or branches on it.
    using Found = std::array<std::uint32_t, std::tuple_size_v<Carried> + most_steps + 3>;
    Found branches;
    Found leaves;
    std::size_t branch_count = 0;
    std::size_t leaf_count = 0;
    const FloatBox box = node.box;
    const auto keep = [&](std::uint32_t index) {
      const Node& other = tree_.nodes_[index];
      const auto meets = static_cast<std::size_t>(meet(box, other.box));
      const auto is_leaf = static_cast<std::size_t>(other.is_leaf());
      branches[branch_count] = other.children;
      leaves[leaf_count] = index;
      branch_count += meets & ~is_leaf;
      leaf_count += meets & is_leaf;
    };
    for (const std::uint32_t index : later) keep(index);
    for (std::size_t i = 0; i < branch_count; ++i) {
      if (branch_count + leaf_count > most_steps) return false;
      keep(branches[i]);
      keep(branches[i] + 1);
    }

    Candidates candidates;
    candidates.add(node.begin, lowest_bits(node.size()) - 1);
    for (const std::uint32_t index : std::span(leaves).first(leaf_count)) {
      if (branch_count + leaf_count + candidates.count >= most_steps + leaf_size) return false;
      const Node& other = tree_.nodes_[index];
      candidates.add(other.begin, triangles_meeting<Lanes>(other, box));
    }
    const std::size_t before = batch_.size();
    for (std::size_t first = 0; first < node.size(); first += Lanes::width) pair_up<Lanes>(node, first, candidates);
    return batch_.size() - before <= most_pairs;
  }

  const BoxTree& tree_;
  PairSearch& pairs_;
  lanes::Width width_;
  std::vector<TrianglePair> batch_;
  std::vector<std::uint32_t> crowded_;
};

std::vector<std::uint32_t> BoxTree::search(PairSearch& pairs, lanes::Width width) const {
  if (scene_->size() == 0) return {};
  return Search(*this, pairs, width).run(0, {});
}

}  // namespace solidspec
