#include "geometry/certificate/shifted_chain.hpp"

#include <atomic>
#include <numeric>

#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

// The boundary of xy is y ∂x + x ∂y. So each triangle counts with the other chain's winding number, which steps where
// the other's triangles cross it. Such a weighted triangle is known by its outline, and is filled by a fan.

namespace solidspec::certificate {
namespace {

/// Where an edge of one chain passes through a triangle of the other. All ids run through both chains.
struct Piercing {
  VertexId low;
  VertexId high;
  TriangleId through;
  int step;  ///< 1 if the way from `low` to `high` goes in at the triangle's front, and otherwise -1.

  auto operator<=>(const Piercing&) const = default;
};

/// Two triangles that cross. The segment runs as the outline of the part of the first that is behind the second.
struct Cut {
  std::array<TriangleId, 2> triangles;
  std::array<Piercing, 2> ends;
};

/// Integers that are known by their differences, until one of a connected set is known itself.
class Potentials {
 public:
  explicit Potentials(std::size_t count) : parent_(count), above_(count) {
    std::iota(parent_.begin(), parent_.end(), 0U);
  }

  /// The root of its set, and how much greater it is than that.
  std::pair<VertexId, int> find(VertexId v) {
    int sum = 0;
    for (; parent_[v] != v; v = parent_[v]) {
      above_[v] += above_[parent_[v]];
      parent_[v] = parent_[parent_[v]];
      sum += above_[v];
    }
    return {v, sum};
  }

  /// False if that contradicts what is known.
  bool join(VertexId from, VertexId to, int rise) {
    const auto [a, above_a] = find(from);
    const auto [b, above_b] = find(to);
    const int roots_rise = above_a + rise - above_b;
    if (a == b) return roots_rise == 0;
    parent_[std::max(a, b)] = std::min(a, b);
    above_[std::max(a, b)] = a < b ? roots_rise : -roots_rise;
    return true;
  }

 private:
  std::vector<VertexId> parent_;
  std::vector<int> above_;
};

class Combiner {
 public:
  Combiner(solid::Operation operation, const IndexedChain& x, const IndexedChain& y, const Rounding& rounding)
      : operation_(operation), x_(x), y_(y), rounding_(rounding), both_(x) {
    const auto append = [](auto& to, const auto& more) { to.insert(to.end(), more.begin(), more.end()); };
    append(both_.points, y.points);
    append(both_.names, y.names);
    append(both_.origins, y.origins);
    const auto offset = static_cast<VertexId>(x.points.size());
    for (const Triangle& t : y.triangles) both_.triangles.push_back({t[0] + offset, t[1] + offset, t[2] + offset});
    first_crossing_ = static_cast<VertexId>(both_.points.size());
  }

  std::optional<ShiftedChain> run() {
    find_cuts();
    if (has_failed_) return std::nullopt;
    place_crossings();
    const Groups cuts_of(2 * cuts_.size(), both_.triangles.size(),
                         [&](std::size_t i) { return cuts_[i / 2].triangles[i % 2]; });
    find_windings(cuts_of);
    if (has_failed_) return std::nullopt;
    using Part = std::pair<Triangle, Origin>;
    const auto weigh = [&](std::size_t t, std::vector<Part>& out) {
      const Origin origin = both_.origins[t];
      if (cuts_of[t].empty()) {
        const int weight = weight_at(t, windings_[both_.triangles[t][0]]);
        if (weight != 0) out.push_back({both_.triangles[t], {origin.tube, origin.count * weight}});
        return;
      }
      VertexId hub = none;
      outline(t, cuts_of[t], [&](VertexId from, VertexId to, int weight) {
        if (weight == 0) return;
        if (hub == none) hub = from;
        if (to >= first_crossing_ && !rounding_.holds(origin.tube, both_.points[to])) has_failed_ = true;
        if (from >= first_crossing_ && !rounding_.holds(origin.tube, both_.points[from])) has_failed_ = true;
        if (std::abs(weight) > most_count || std::abs(origin.count) > most_count) has_failed_ = true;
        if (from != hub && to != hub && !has_failed_)
          out.push_back({{hub, from, to}, {origin.tube, origin.count * weight}});
      });
    };
    const std::vector<Part> parts = collect<Part>(both_.triangles.size(), weigh, 4096);
    both_.triangles.resize(parts.size());
    both_.origins.resize(parts.size());
    for (std::size_t t = 0; t < parts.size(); ++t) {
      std::tie(both_.triangles[t], both_.origins[t]) = parts[t];
      if (std::abs(parts[t].second.count) > most_count) has_failed_ = true;
    }
    return has_failed_ ? std::nullopt : std::optional(std::move(both_));
  }

 private:
  /// Keeps sums and products of counts far from overflow.
  static constexpr int most_count = 64;

  int side(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
    const int sign = orientation(a, b, c, d);
    if (sign == 0) has_failed_ = true;
    return sign;
  }

  /// For a segment whose ends are on either side of the triangle's plane.
  bool passes_through(const Vec3& from, const Vec3& to, const Corners& t) {
    const int turn = side(from, to, t[0], t[1]);
    return turn == side(from, to, t[1], t[2]) && turn == side(from, to, t[2], t[0]);
  }

  void add_cut(const std::array<TriangleId, 2>& ids, const std::array<Corners, 2>& pair, std::vector<Cut>& out) {
    std::array<std::array<int, 3>, 2> sides{};
    for (const std::size_t own : {0U, 1U}) {
      const auto& [a, b, c] = pair[1 - own];
      for (std::size_t i = 0; i < 3; ++i) sides[own][i] = side(a, b, c, pair[own][i]);
      if (sides[own][0] == sides[own][1] && sides[own][1] == sides[own][2]) return;
    }
    Cut cut{ids, {}};
    std::array<int, 2> found{};
    for (const std::size_t own : {0U, 1U}) {
      for (std::size_t i = 0; i < 3; ++i) {
        const int step = sides[own][i];
        if (step == sides[own][next(i)] || !passes_through(pair[own][i], pair[own][next(i)], pair[1 - own])) continue;
        const VertexId from = both_.triangles[ids[own]][i];
        const VertexId to = both_.triangles[ids[own]][next(i)];
        // A triangle's segment ends where its edge goes in. The other triangle has the same segment reversed.
        const std::size_t end = (step > 0) == (own == 0) ? 1 : 0;
        cut.ends[end] = {std::min(from, to), std::max(from, to), ids[1 - own], from < to ? step : -step};
        ++found[end];
      }
    }
    if (found[0] != found[1] || found[0] > 1) has_failed_ = true;
    if (found[0] == 1) out.push_back(cut);
  }

  void find_cuts() {
    // Two fans in one plane can cross in quadratically many places, which would not fit in memory.
    const std::size_t most_cuts = 1'000'000 + 16 * both_.triangles.size();
    const auto offset = static_cast<TriangleId>(x_.triangles.size());
    const auto box_of = [](const Corners& t) {
      Box box{t[0], t[0]};
      box.add(t[1]);
      box.add(t[2]);
      return box;
    };
    const std::vector<OrientedTree::NodePair> tasks = x_.tree.tasks_with(y_.tree);
    std::atomic<std::size_t> total = 0;
    const auto search = [&](std::size_t task, std::vector<Cut>& out) {
      if (has_failed_) return;
      const std::size_t before = out.size();
      std::vector<Box> boxes;
      x_.tree.for_each_pair(y_.tree, tasks[task], [&](OrientedTree::Leaf of_x, OrientedTree::Leaf of_y) {
        boxes.clear();
        for (const TriangleId u : of_y) boxes.push_back(box_of(y_.corners(u)));
        for (const TriangleId t : of_x) {
          const Box box = box_of(x_.corners(t));
          for (std::size_t i = 0; i < of_y.size(); ++i) {
            if (box.meets(boxes[i])) add_cut({t, offset + of_y[i]}, {x_.corners(t), y_.corners(of_y[i])}, out);
          }
        }
        return !has_failed_;
      });
      total += out.size() - before;
      if (total > most_cuts) has_failed_ = true;
    };
    cuts_ = collect<Cut>(tasks.size(), search, 4);
  }

  /// The share of the way from `low` to `high`.
  double share_of(const Piercing& piercing) const {
    const Corners t = both_.corners(piercing.through);
    const Vec3& low = both_.points[piercing.low];
    const Vec3& high = both_.points[piercing.high];
    const Estimate before = estimate_determinant(t[1] - t[0], t[2] - t[0], low - t[0]);
    const Estimate after = estimate_determinant(t[1] - t[0], t[2] - t[0], high - t[0]);
    const double whole = std::abs(before.value) + std::abs(after.value);
    if ((before.error + after.error) * max_norm(high - low) < 8 * rounding_.step * whole)
      return std::abs(before.value) / whole;
    const ExactPoint normal = cross(exact(t[1]) - exact(t[0]), exact(t[2]) - exact(t[0]));
    return nearest(ExactPoint{dot(normal, exact(t[0]) - exact(low)) / dot(normal, exact(high) - exact(low)), 0, 0})[0];
  }

  void place_crossings() {
    const auto end_at = [&](std::size_t i) -> const Piercing& { return cuts_[i / 2].ends[i % 2]; };
    const Groups by_vertex(2 * cuts_.size(), first_crossing_, [&](std::size_t i) { return end_at(i).low; });
    std::vector<std::pair<Piercing, std::uint32_t>> sorted;
    crossing_of_end_.resize(2 * cuts_.size());
    starts_.reserve(first_crossing_ + 1);
    for (VertexId v = 0; v < first_crossing_; ++v) {
      starts_.push_back(static_cast<std::uint32_t>(piercings_.size()));
      sorted.clear();
      for (const std::uint32_t i : by_vertex[v]) sorted.emplace_back(end_at(i), i);
      std::ranges::sort(sorted);
      for (const auto& [piercing, i] : sorted) {
        if (piercings_.empty() || piercings_.back() != piercing) piercings_.push_back(piercing);
        crossing_of_end_[i] = first_crossing_ + static_cast<VertexId>(piercings_.size() - 1);
      }
    }
    starts_.push_back(static_cast<std::uint32_t>(piercings_.size()));

    std::vector<double> shares(piercings_.size());
    both_.points.resize(first_crossing_ + piercings_.size());
    both_.names.resize(both_.points.size(), none);
    const auto place = [&](std::size_t i) {
      shares[i] = share_of(piercings_[i]);
      const Vec3& low = both_.points[piercings_[i].low];
      const Vec3 at = low + (both_.points[piercings_[i].high] - low) * shares[i];
      // Scattered, or the fan's triangles along an edge would have no area for the next operand to meet.
      both_.points[first_crossing_ + i] = at + scattered(hash_of(at) + i) * rounding_.step;
    };
    for_each_index(piercings_.size(), place, 4096);

    // Any order along an edge gives the same sum, as long as all its triangles use the same.
    in_order_.resize(piercings_.size());
    std::iota(in_order_.begin(), in_order_.end(), 0U);
    for (VertexId v = 0; v < first_crossing_; ++v) {
      std::sort(in_order_.begin() + starts_[v], in_order_.begin() + starts_[v + 1], [&](auto i, auto j) {
        return std::tie(piercings_[i].high, shares[i], i) < std::tie(piercings_[j].high, shares[j], j);
      });
    }
  }

  /// The piercings of an edge, from its lower end.
  std::span<const std::uint32_t> along(VertexId low, VertexId high) const {
    const auto own = std::span(in_order_).subspan(starts_[low], starts_[low + 1] - starts_[low]);
    return std::ranges::equal_range(own, high, {}, [&](std::uint32_t i) { return piercings_[i].high; });
  }

  int rise_at(std::uint32_t i) const { return piercings_[i].step * both_.origins[piercings_[i].through].count; }

  /// By a segment to a point beyond everything.
  int winding_by_ray(VertexId v) {
    const IndexedChain& other = v < x_.points.size() ? y_ : x_;
    const Vec3& from = both_.points[v];
    const Vec3 to = from + Vec3{3.1415, 1.2071, 2.0943} * rounding_.magnitude;
    int winding = 0;
    other.tree.for_each_on(from, to, [&](TriangleId id) {
      const Corners t = other.corners(id);
      const int start = side(t[0], t[1], t[2], from);
      if (start != side(t[0], t[1], t[2], to) && passes_through(from, to, t))
        winding -= start * other.origins[id].count;
    });
    return winding;
  }

  void find_windings(const Groups& cuts_of) {
    Potentials potentials(first_crossing_);
    std::vector<bool> is_used(first_crossing_);
    for (std::size_t t = 0; t < both_.triangles.size(); ++t) {
      for (std::size_t i = 0; i < 3; ++i) {
        const auto [low, high] = std::minmax(both_.triangles[t][i], both_.triangles[t][next(i)]);
        is_used[low] = true;
        if (i == 2 && cuts_of[t].empty()) break;
        int rise = 0;
        if (!cuts_of[t].empty()) {
          for (const std::uint32_t piercing : along(low, high)) rise += rise_at(piercing);
        }
        if (!potentials.join(low, high, rise)) has_failed_ = true;
      }
    }
    windings_.resize(first_crossing_);
    // A root is the least of its set, and so comes first.
    for (VertexId v = 0; v < first_crossing_; ++v) {
      const auto [root, above] = potentials.find(v);
      windings_[v] = root != v ? windings_[root] + above : is_used[v] ? winding_by_ray(v) : 0;
    }
  }

  int slope() const { return operation_ == solid::Operation::intersect ? 1 : -1; }

  /// How often a point of the triangle counts, where the other chain has this winding number.
  int weight_at(std::size_t t, int winding) const {
    const bool counts_outside =
        operation_ == solid::Operation::unite || (operation_ == solid::Operation::subtract && t < x_.triangles.size());
    return (counts_outside ? 1 : 0) + slope() * winding;
  }

  template <class Visit>
  void outline(std::size_t t, std::span<const std::uint32_t> cuts, const Visit& visit) const {
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] = std::minmax(both_.triangles[t][i], both_.triangles[t][next(i)]);
      const auto stretch = [&, is_upward = low == both_.triangles[t][i]](VertexId from, VertexId to, int winding) {
        visit(is_upward ? from : to, is_upward ? to : from, weight_at(t, winding));
      };
      VertexId from = low;
      int winding = windings_[low];
      for (const std::uint32_t piercing : along(low, high)) {
        stretch(from, first_crossing_ + piercing, winding);
        from = first_crossing_ + piercing;
        winding += rise_at(piercing);
      }
      stretch(from, high, winding);
    }
    for (const std::uint32_t i : cuts) {
      const int weight = slope() * both_.origins[cuts_[i / 2].triangles[1 - i % 2]].count;
      const VertexId from = crossing_of_end_[i];
      const VertexId to = crossing_of_end_[i ^ 1U];
      visit(weight > 0 ? from : to, weight > 0 ? to : from, std::abs(weight));
    }
  }

  solid::Operation operation_;
  const IndexedChain& x_;
  const IndexedChain& y_;
  const Rounding& rounding_;
  ShiftedChain both_;
  VertexId first_crossing_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::vector<Cut> cuts_;
  std::vector<VertexId> crossing_of_end_;  ///< Two to a cut.
  std::vector<Piercing> piercings_;        ///< Sorted. Their points follow `first_crossing_`.
  std::vector<std::uint32_t> starts_;      ///< Of each lower end's piercings.
  std::vector<std::uint32_t> in_order_;
  std::vector<int> windings_;  ///< Of the other chain, by vertex.
};

}  // namespace

Vec3 scattered(std::uint64_t seed) {
  Vec3 v{};
  for (double& x : v.at) {
    seed = (seed + 0x632BE59BD9B4E019U) * 0x9E3779B97F4A7C15U;
    seed = (seed ^ (seed >> 31U)) * 0xD6E8FEB86659FD93U;
    x = static_cast<double>(static_cast<std::int64_t>(seed >> 11U)) * 0x1p-53 - 0.5;
  }
  return v;
}

std::optional<ShiftedChain> combined(solid::Operation operation, const IndexedChain& x, const IndexedChain& y,
                                     const Rounding& rounding) {
  return Combiner(operation, x, y, rounding).run();
}

}  // namespace solidspec::certificate
