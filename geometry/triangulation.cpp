#include "geometry/triangulation.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "geometry/region_triangulation.hpp"

namespace solidspec {
namespace {

/// Sweeps a line over the polygon from left to right. It watches neighbouring edges for a crossing (Shamos and Hoey)
/// and, in each interior interval, cuts off triangles as soon as they are convex.
class Sweep {
 public:
  /// With `neighbours`, the positions before and after each corner, the corners may be of several loops.
  Sweep(const Vertices& vertices, std::span<const VertexId> polygon, std::size_t axis, std::vector<Triangle>& out,
        std::span<const std::array<std::size_t, 2>> neighbours = {})
      : vertices_(vertices),
        polygon_(polygon),
        neighbours_(neighbours),
        axis_(axis),
        out_(out),
        edges_(polygon.size()),
        status_(Lower{this}) {}

  std::optional<PolygonClash> run() {
    std::vector<std::size_t> order(polygon_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return is_left_of(a, b); });
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (!is_left_of(order[i - 1], order[i])) return PolygonClash{order[i - 1], order[i]};
    }
    for (std::size_t i = 0; i < polygon_.size(); ++i) {
      const bool rightward = is_left_of(i, after(i));
      edges_[i].left = rightward ? i : after(i);
      edges_[i].right = rightward ? after(i) : i;
    }
    clockwise_ = orientation_2d(before(order[0]), order[0], after(order[0])) < 0;
    for (const std::size_t corner : order) {
      if (const auto clash = visit(corner)) return clash;
    }
    return std::nullopt;
  }

 private:
  struct Corner {
    std::size_t position;
  };

  struct Lower {
    using is_transparent = void;  // NOLINT(*-naming)
    const Sweep* sweep;

    bool operator()(std::size_t edge, Corner corner) const { return sweep->side(edge, corner.position) > 0; }
    bool operator()(std::size_t a, std::size_t b) const {
      const Edge& first = sweep->edges_[a];
      const Edge& second = sweep->edges_[b];
      if (first.left == second.left) return sweep->side(a, second.right) > 0;
      return sweep->is_left_of(first.left, second.left) ? sweep->side(a, second.left) > 0
                                                        : sweep->side(b, first.left) < 0;
    }
  };
  using Status = std::set<std::size_t, Lower>;

  /// The corners of an interval that still wait for triangles: two stacks from the latest corner, one towards the
  /// interval's lower edge and one towards its upper.
  struct Chains {
    std::size_t down = 0;
    std::size_t up = 0;
  };

  struct Link {
    std::size_t corner;
    std::optional<std::size_t> below;
  };

  struct Edge {
    std::size_t left = 0;
    std::size_t right = 0;
    Status::iterator place;
    bool interior_above = false;
    Chains chains;  ///< Of the interval above.
  };

  std::size_t after(std::size_t i) const {
    if (!neighbours_.empty()) return neighbours_[i][1];
    return i + 1 == polygon_.size() ? 0 : i + 1;
  }
  std::size_t before(std::size_t i) const {
    if (!neighbours_.empty()) return neighbours_[i][0];
    return (i == 0 ? polygon_.size() : i) - 1;
  }

  bool is_left_of(std::size_t a, std::size_t b) const {
    const int order = vertices_.compare(polygon_[a], polygon_[b], next(axis_));
    return (order != 0 ? order : vertices_.compare(polygon_[a], polygon_[b], previous(axis_))) < 0;
  }
  int orientation_2d(std::size_t a, std::size_t b, std::size_t c) const {
    return vertices_.orientation_2d(polygon_[a], polygon_[b], polygon_[c], axis_);
  }
  int side(std::size_t edge, std::size_t corner) const {
    return orientation_2d(edges_[edge].left, edges_[edge].right, corner);
  }

  bool cross(std::size_t a, std::size_t b) const {
    const auto ends = [&](std::size_t edge) {
      return VertexPair{polygon_[edges_[edge].left], polygon_[edges_[edge].right]};
    };
    return segments_cross(vertices_, ends(a), ends(b), axis_);
  }

  std::size_t push(std::size_t corner, std::optional<std::size_t> below) {
    links_.push_back({corner, below});
    return links_.size() - 1;
  }

  /// Joins `corner` to a chain. `convex` is the orientation at which a triangle comes off.
  std::size_t extend(std::size_t top, std::size_t corner, int convex) {
    for (auto below = links_[top].below; below; top = *below, below = links_[top].below) {
      const std::size_t a = links_[*below].corner;
      const std::size_t b = links_[top].corner;
      if (orientation_2d(a, b, corner) != convex) break;
      const bool reverse = (convex < 0) != clockwise_;
      out_.push_back({polygon_[reverse ? b : a], polygon_[reverse ? a : b], polygon_[corner]});
    }
    return push(corner, top);
  }

  Chains extend(Chains chains, std::size_t corner) {
    return {extend(chains.down, corner, -1), extend(chains.up, corner, 1)};
  }

  std::optional<PolygonClash> visit(std::size_t corner) {
    std::array both{before(corner), corner};
    const auto ends_here = [&](std::size_t edge) { return edges_[edge].right == corner; };
    const auto far_end = [&](std::size_t edge) { return ends_here(edge) ? edges_[edge].left : edges_[edge].right; };
    if (ends_here(both[0]) == ends_here(both[1])) {
      const int order = side(both[0], far_end(both[1]));
      if (order == 0) return PolygonClash{both[0], both[1]};
      if (order < 0) std::swap(both[0], both[1]);
    }
    for (const std::size_t edge : both) {
      if (ends_here(edge)) status_.erase(edges_[edge].place);
    }
    const auto above = status_.lower_bound(Corner{corner});
    if (above != status_.end() && side(*above, corner) == 0) return PolygonClash{*above, corner};
    Edge* const floor = above == status_.begin() ? nullptr : &edges_[*std::prev(above)];

    // An interval below the corner keeps its down chain, and one above its up chain.
    const std::size_t fresh = push(corner, std::nullopt);
    Chains upper{fresh, fresh};
    bool interior = floor != nullptr && floor->interior_above;
    if (interior) {
      const Chains lower = extend(floor->chains, corner);
      floor->chains = {lower.down, fresh};
      upper.up = lower.up;
    }
    for (const std::size_t edge : both) {
      if (ends_here(edge) && edges_[edge].interior_above) upper.up = extend(edges_[edge].chains, corner).up;
    }
    if (interior && ends_here(both[0]) && ends_here(both[1])) floor->chains.up = upper.up;

    for (const std::size_t edge : both) {
      if (ends_here(edge)) continue;
      interior = !interior;
      edges_[edge].interior_above = interior;
      edges_[edge].chains = upper;
      edges_[edge].place = status_.insert(above, edge);
      if (const auto clash = crossing_below(edges_[edge].place)) return clash;
    }
    return crossing_below(above);
  }

  std::optional<PolygonClash> crossing_below(Status::iterator edge) const {
    if (edge == status_.begin() || edge == status_.end() || !cross(*std::prev(edge), *edge)) return std::nullopt;
    return PolygonClash{*std::prev(edge), *edge};
  }

  const Vertices& vertices_;
  std::span<const VertexId> polygon_;
  std::span<const std::array<std::size_t, 2>> neighbours_;
  std::size_t axis_;
  std::vector<Triangle>& out_;
  std::vector<Edge> edges_;
  Status status_;
  std::vector<Link> links_;
  bool clockwise_ = false;
};

bool is_convex_quadrilateral(const Vertices& vertices, std::span<const VertexId> polygon, std::size_t axis) {
  if (polygon.size() != 4) return false;
  int turns = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    turns += vertices.orientation_2d(polygon[i], polygon[(i + 1) % 4], polygon[(i + 2) % 4], axis);
  }
  return std::abs(turns) == 4;
}

/// How far the triangle's widest angle is from straight, roughly in radians; 1 if it is not obtuse.
double bluntness(const Vertices& vertices, const Triangle& t) {
  for (std::size_t i = 0; i < 3; ++i) {
    Vec3 u = vertices[t[next(i)]] - vertices[t[i]];
    Vec3 v = vertices[t[previous(i)]] - vertices[t[i]];
    u = u / length(u);
    v = v / length(v);
    if (dot(u, v) < 0) return length(cross(u, v));
  }
  return 1;
}

}  // namespace

std::optional<PolygonClash> triangulate(const Vertices& vertices, std::span<const VertexId> polygon, std::size_t axis,
                                        std::vector<Triangle>& triangles) {
  if (is_convex_quadrilateral(vertices, polygon, axis)) {
    // The diagonal is chosen by place, so that it does not depend on the corner at which the file starts.
    const auto before = [&](VertexId a, VertexId b) { return vertices.is_before(a, b); };
    const auto start = static_cast<std::size_t>(std::ranges::min_element(polygon, before) - polygon.begin());
    const auto corner = [&](std::size_t i) { return polygon[(start + i) % 4]; };
    triangles.push_back({corner(0), corner(1), corner(2)});
    triangles.push_back({corner(0), corner(2), corner(3)});
    return std::nullopt;
  }
  const std::size_t before = triangles.size();
  const auto clash = Sweep(vertices, polygon, axis, triangles).run();
  if (clash) triangles.resize(before);
  return clash;
}

bool triangulate_region(const Vertices& vertices, std::span<const std::vector<VertexId>> loops, std::size_t axis,
                        std::vector<Triangle>& triangles) {
  std::vector<VertexId> corners;
  std::vector<std::array<std::size_t, 2>> neighbours;
  for (const std::vector<VertexId>& loop : loops) {
    for (std::size_t i = 0; i < loop.size(); ++i)
      neighbours.push_back(
          {corners.size() + (i + loop.size() - 1) % loop.size(), corners.size() + (i + 1) % loop.size()});
    corners.insert(corners.end(), loop.begin(), loop.end());
  }
  const std::size_t before = triangles.size();
  if (corners.empty() || !Sweep(vertices, corners, axis, triangles, neighbours).run()) return true;
  triangles.resize(before);
  return false;
}

void flip_away_caps(const Vertices& vertices, std::size_t axis, std::span<Triangle> triangles) {
  constexpr double cap = 0.01;
  std::vector<std::size_t> pending;
  for (std::size_t t = 0; t < triangles.size(); ++t) {
    if (bluntness(vertices, triangles[t]) < cap) pending.push_back(t);
  }
  if (pending.empty()) return;

  std::map<std::pair<VertexId, VertexId>, std::pair<std::size_t, VertexId>> across;  // Edge to triangle and apex.
  const auto enter = [&](std::size_t t) {
    const Triangle& corners = triangles[t];
    for (std::size_t i = 0; i < 3; ++i) across[{corners[i], corners[next(i)]}] = {t, corners[previous(i)]};
  };
  for (std::size_t t = 0; t < triangles.size(); ++t) enter(t);
  const int sense = vertices.orientation_2d(triangles[0][0], triangles[0][1], triangles[0][2], axis);
  const auto quality = [&](const Triangle& t) {
    return vertices.orientation_2d(t[0], t[1], t[2], axis) == sense ? bluntness(vertices, t) : -1;
  };

  // Each flip doubles the bluntness of one triangle and leaves the other no worse than that, so flipping ends.
  while (!pending.empty()) {
    const std::size_t t = pending.back();
    pending.pop_back();
    const double before = bluntness(vertices, triangles[t]);
    for (std::size_t i = 0; i < 3 && before < cap; ++i) {
      const auto [a, b, c] = Triangle{triangles[t][i], triangles[t][next(i)], triangles[t][previous(i)]};
      const auto neighbour = across.find({b, a});
      if (neighbour == across.end()) continue;
      const auto [u, d] = neighbour->second;
      const Triangle first{c, a, d};
      const Triangle second{d, b, c};
      if (!(std::min(quality(first), quality(second)) > 2 * before)) continue;
      across.erase(neighbour);
      across.erase({a, b});
      triangles[t] = first;
      triangles[u] = second;
      for (const std::size_t changed : {t, u}) enter(changed);
      for (const auto& edge : {std::pair{a, c}, std::pair{d, a}, std::pair{b, d}, std::pair{c, b}}) {
        if (const auto outer = across.find(edge); outer != across.end()) pending.push_back(outer->second.first);
      }
      pending.insert(pending.end(), {t, u});
      break;
    }
  }
}

}  // namespace solidspec
