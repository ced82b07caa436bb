#include "checks/simplified.hpp"

#include <algorithm>
#include <unordered_map>

namespace solidspec::checks {
namespace {

/// The points, on a scale from 0 to 1 on which the cells of a grid are even.
class GridScale {
 public:
  GridScale(std::span<const Vec3> points, const std::optional<Box>& focus) : focus_(focus) {
    for (const Vec3& p : points) box_.add(p);
    box_ = {warped(box_.low), warped(box_.high)};
    half_size_ = std::max(max_norm(box_.high * 0.5 - box_.low * 0.5), std::numeric_limits<double>::min());
  }

  std::uint64_t cell_of(const Vec3& p, double cells) const {
    std::uint64_t cell = 0;
    for (const double x : ((warped(p) * 0.5 - box_.low * 0.5) / half_size_).at)
      cell = (cell << 20U) | static_cast<std::uint64_t>(std::clamp(x, 0.0, 1.0) * cells);
    return cell;
  }

 private:
  /// All that is outside the focus shrinks to a border as wide as the focus.
  Vec3 warped(Vec3 p) const {
    if (!focus_) return p;
    const double width = max_norm(focus_->size());
    for (std::size_t axis = 0; axis < 3 && width > 0; ++axis) {
      const double inside = std::clamp(p[axis], focus_->low[axis], focus_->high[axis]);
      const double beyond = p[axis] - inside;
      p[axis] = inside + beyond / (1 + std::abs(beyond) / width);
    }
    return p;
  }

  std::optional<Box> focus_;
  Box box_;
  double half_size_ = 1;
};

/// For each vertex, the first in its cell; but the first few hundred in a cell with a spared place stay themselves.
std::vector<VertexId> leaders_of(std::span<const Vec3> points, const GridScale& scale,
                                 std::span<const vdm::Place> spared, double cells) {
  std::unordered_map<std::uint64_t, int> allowances;
  for (const vdm::Place& place : spared) allowances[scale.cell_of({place}, cells)] = 300;
  std::unordered_map<std::uint64_t, VertexId> leaders;
  std::vector<VertexId> leader(points.size());
  for (VertexId v = 0; v < points.size(); ++v) {
    const std::uint64_t cell = scale.cell_of(points[v], cells);
    const auto allowance = allowances.find(cell);
    leader[v] =
        allowance != allowances.end() && allowance->second-- > 0 ? v : leaders.try_emplace(cell, v).first->second;
  }
  return leader;
}

/// The numbers of the triangles that shrink to an edge of no other, in groups by that edge.
std::vector<std::pair<std::uint64_t, TriangleId>> thin_ones(std::span<const Triangle> all,
                                                            const std::vector<VertexId>& leader,
                                                            const std::vector<Triangle>& kept) {
  const auto key = [](VertexId a, VertexId b) { return (std::uint64_t{std::min(a, b)} << 32U) | std::max(a, b); };
  std::vector<std::uint64_t> edges;
  for (const auto& [a, b, c] : kept) edges.insert(edges.end(), {key(a, b), key(b, c), key(c, a)});
  std::ranges::sort(edges);
  std::vector<std::pair<std::uint64_t, TriangleId>> thin;
  for (TriangleId t = 0; t < all.size(); ++t) {
    const auto [low, high] = std::minmax({leader[all[t][0]], leader[all[t][1]], leader[all[t][2]]});
    const bool is_edge =
        std::ranges::all_of(all[t], [&, a = low, b = high](VertexId v) { return leader[v] == a || leader[v] == b; });
    if (low != high && is_edge && !std::ranges::binary_search(edges, key(low, high)))
      thin.emplace_back(key(low, high), t);
  }
  std::ranges::sort(thin);
  return thin;
}

/// Adds at most `room` of them, stretched along their edges.
void add_thin_ones(std::span<const Triangle> all, const std::vector<VertexId>& leader, std::size_t room,
                   std::vector<Triangle>& kept) {
  const auto thin = thin_ones(all, leader, kept);
  const std::size_t stride = thin.size() / std::max<std::size_t>(room, 1) + 1;
  // A few from each edge are enough to show a rod. Those of a coarse one are all that it has.
  constexpr std::size_t always_kept = 8;
  std::size_t rank = 0;
  for (std::size_t i = 0; i < thin.size() && room > 0; ++i) {
    rank = i > 0 && thin[i].first == thin[i - 1].first ? rank + 1 : 0;
    if (rank >= always_kept && rank % (2 * stride) != 0 && stride > 1) continue;
    Triangle t = all[thin[i].second];
    // Of the two corners that would merge, one stays, so that the triangle spans the edge and keeps some width.
    for (std::size_t k = 0; k < 3; ++k) {
      if (leader[t[k]] != leader[t[next(k)]]) continue;
      const bool leads = leader[t[next(k)]] == t[next(k)];
      for (const std::size_t moved : {leads ? next(k) : k, previous(k)}) t[moved] = leader[t[moved]];
      break;
    }
    kept.push_back(t);
    --room;
  }
}

std::vector<Triangle> merged_by(std::span<const Triangle> all, const std::vector<VertexId>& leader) {
  std::vector<Triangle> kept;
  for (Triangle t : all) {
    for (VertexId& v : t) v = leader[v];
    if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) continue;
    std::ranges::rotate(t, std::ranges::min_element(t));
    kept.push_back(t);
  }
  std::ranges::sort(kept);
  kept.erase(std::ranges::unique(kept).begin(), kept.end());
  return kept;
}

std::vector<Triangle> within_budget(std::span<const Vec3> points, std::span<const Triangle> all,
                                    const Simplification& how) {
  if (all.size() <= how.budget) return {all.begin(), all.end()};
  const GridScale scale(points, how.focus);
  const std::size_t share = how.focus ? how.budget - how.budget / 8 : how.budget;
  for (double cells = std::sqrt(static_cast<double>(share));;) {
    const auto leader = leaders_of(points, scale, cells > 8 ? how.spared : std::span<const vdm::Place>(), cells);
    std::vector<Triangle> kept = merged_by(all, leader);
    if (kept.size() <= share) {
      if (how.focus) add_thin_ones(all, leader, how.budget - kept.size(), kept);
      return kept;
    }
    cells *= std::min(0.8, std::sqrt(0.9 * static_cast<double>(share) / static_cast<double>(kept.size() + 1)));
  }
}

}  // namespace

vdm::Figure::Body simplified(std::string name, std::span<const Vec3> points, std::span<const Triangle> triangles,
                             const Simplification& how) {
  vdm::Figure::Body body{std::move(name), {}, within_budget(points, triangles, how)};
  constexpr VertexId unused = std::numeric_limits<VertexId>::max();
  std::vector<VertexId> renumbered(points.size(), unused);
  for (Triangle& t : body.triangles) {
    for (VertexId& v : t) {
      if (renumbered[v] == unused) {
        renumbered[v] = static_cast<VertexId>(body.points.size());
        body.points.push_back(points[v].at);
      }
      v = renumbered[v];
    }
  }
  return body;
}

}  // namespace solidspec::checks
