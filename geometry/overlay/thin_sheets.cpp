#include "geometry/overlay/thin_sheets.hpp"

#include <ranges>

#include "geometry/overlay/band.hpp"
#include "geometry/overlay/cracks.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// A plane through three points that are each a little off. It only proposes sheets, and proves nothing.
class LoosePlane {
 public:
  explicit LoosePlane(const std::array<Vec3, 3>& anchors) : anchors_(anchors) {}

  Vec3 normal() const {
    const Vec3 across = cross(direction(1), direction(2));
    return across / length(across);
  }

  /// The farther a point is from the anchors, the less they tell of the plane there.
  bool admits(const Vec3& p, double noise) const {
    return std::abs(dot(normal(), p - anchors_[0])) <= noise * (1 + std::min(sum_norm(weights(p)), 1e4));
  }

  void widen_to(const Vec3& p) {
    const Vec3 w = weights(p);
    if (max_norm(w) > 1.5) anchors_[dominant_axis(w)] = p;
  }

 private:
  double size() const { return max_norm(anchors_[1] - anchors_[0]); }
  Vec3 direction(std::size_t i) const { return (anchors_[i] - anchors_[0]) / size(); }

  Vec3 weights(const Vec3& p) const {
    const Vec3 across = cross(direction(1), direction(2));
    const Vec3 to = (p - anchors_[0]) / size();
    const double u = dot(cross(to, direction(2)), across) / dot(across, across);
    const double v = dot(cross(direction(1), to), across) / dot(across, across);
    return {1 - u - v, u, v};
  }

  std::array<Vec3, 3> anchors_;
};

struct Sheet {
  Chain triangles;
  Vec3 normal;
};

std::array<Vec3, 3> corners_of(const PointTable& points, const Triangle& t) {
  return {points.rough(t[0]), points.rough(t[1]), points.rough(t[2])};
}

/// The least height of the triangle, and its longest edge.
std::pair<double, DirectedEdge> width_of(const PointTable& points, Triangle t) {
  const auto edge = [&](std::size_t i) { return length(points.rough(t[next(i)]) - points.rough(t[i])); };
  std::ranges::rotate(t, t.begin() + std::ranges::max(std::array<std::size_t, 3>{0, 1, 2}, {}, edge));
  const auto [a, b, c] = corners_of(points, t);
  return {length(way_to_triangle(c, {a, b, b})), {t[0], t[1]}};
}

/// Grows each from the widest triangle that is left, through vertices that are the same or nearly so.
std::vector<Sheet> sheets_of(const Chain& chain, const PointTable& points, double noise) {
  std::vector<VertexId> corners;
  for (const Triangle& t : chain) corners.insert(corners.end(), t.begin(), t.end());
  const std::map<VertexId, VertexId> leader = leaders(points, corners, noise);
  for (VertexId& v : corners) v = leader.at(v);
  const Groups stars(corners.size(), points.size(), [&](std::size_t c) { return corners[c]; });

  std::vector<std::pair<double, std::size_t>> seeds;
  seeds.reserve(chain.size());
  for (std::size_t i = 0; i < chain.size(); ++i) seeds.emplace_back(-std::fmax(width_of(points, chain[i]).first, 0), i);
  std::ranges::sort(seeds);
  std::vector<bool> is_taken(chain.size());
  std::vector<std::size_t> visited_by(points.size(), SIZE_MAX);
  std::vector<Sheet> sheets;
  for (const auto& [width, seed] : seeds) {
    if (is_taken[seed]) continue;
    is_taken[seed] = true;
    LoosePlane plane(corners_of(points, chain[seed]));
    Chain members{chain[seed]};
    for (std::size_t c = 0; c < 3 * members.size(); ++c) {
      const VertexId v = leader.at(members[c / 3][c % 3]);
      if (std::exchange(visited_by[v], seed) == seed) continue;
      for (const std::uint32_t corner : stars[v]) {
        const auto others = corners_of(points, chain[corner / 3]);
        if (is_taken[corner / 3] || !std::ranges::all_of(others, [&](const Vec3& p) { return plane.admits(p, noise); }))
          continue;
        is_taken[corner / 3] = true;
        members.push_back(chain[corner / 3]);
        for (const Vec3& p : others) plane.widen_to(p);
      }
    }
    sheets.push_back({std::move(members), plane.normal()});
  }
  return sheets;
}

/// Proves sheets harmless. The tolerance is shared out: a half for the slab, a quarter for the distance of a triangle
/// or its longest edge from the boundaries, and a quarter for a needle's width. What rounding adds comes off each.
class SheetJudge {
 public:
  SheetJudge(const PointTable& points, std::span<const Polyhedron> operands, double tolerance)
      : points_(points), near_(operands, tolerance / 4), tolerance_(tolerance) {}

  bool is_harmless(const Chain& closed, const Vec3& normal) const {
    if (!(std::abs(length(normal) - 1) < 0x1p-40) || !is_thin(closed, normal)) return false;
    std::array<Chain, 2> by_side;
    for (const Triangle& t : closed) {
      const int side = dot(cross(points_[t[1]] - points_[t[0]], points_[t[2]] - points_[t[0]]), exact(normal)).sign();
      if (side != 0) by_side[side > 0 ? 1 : 0].push_back(t);
    }
    return std::ranges::any_of(by_side, [&](const Chain& side) {
      return std::ranges::all_of(side, [&](const Triangle& t) { return is_near(t); });
    });
  }

 private:
  double rounding(const Triangle& t) const {
    return 0x1p-45 * std::ranges::max(corners_of(points_, t) | std::views::transform(max_norm)) + underflow_margin;
  }

  bool is_thin(const Chain& closed, const Vec3& normal) const {
    double low = Box::far;
    double high = -Box::far;
    for (const Triangle& t : closed) {
      for (const Vec3& p : corners_of(points_, t)) {
        if (!std::isfinite(dot(normal, p))) return false;
        low = std::min(low, dot(normal, p) - rounding(t));
        high = std::max(high, dot(normal, p) + rounding(t));
      }
    }
    return high - low < tolerance_ / 2;
  }

  bool is_near(const Triangle& t) const {
    if (near_.has_tube_round(std::array{points_.query(t[0]), points_.query(t[1]), points_.query(t[2])})) return true;
    const auto [width, edge] = width_of(points_, t);
    return width + rounding(t) < tolerance_ / 4 &&
           near_.contains_segment(points_.query(edge[0]), points_.query(edge[1]));
  }

  const PointTable& points_;
  Band near_;
  double tolerance_;
};

}  // namespace

Chain without_thin_sheets(const Chain& chain, const PointTable& points, std::span<const Polyhedron> operands,
                          double tolerance) {
  const std::vector<Sheet> sheets = sheets_of(chain, points, tolerance / 8);
  const SheetJudge judge(points, operands, tolerance);
  const auto reduce = [&](std::size_t i, Chain& out) {
    const Chain& own = sheets[i].triangles;
    const Chain slivers = own.size() == 1 ? Chain() : bridges(points, unmatched_edges(own), tolerance / 5);
    const Chain closed = own + slivers;
    if (unmatched_edges(closed).empty() && judge.is_harmless(closed, sheets[i].normal)) {
      for (const Triangle& t : slivers) out.push_back({t[0], t[2], t[1]});
    } else {
      out.insert(out.end(), own.begin(), own.end());
    }
  };
  return collect<Triangle>(sheets.size(), reduce, 16);
}

}  // namespace solidspec::solid
