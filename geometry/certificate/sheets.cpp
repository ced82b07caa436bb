#include <utility>

#include "geometry/certificate/remainder.hpp"

namespace solidspec::certificate {
namespace {

double squared_area(const Corners& t) {
  const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
  return dot(normal, normal);
}

/// A slab round more and more points. Its direction comes from three that lie far apart, and follows as they spread.
class GrowingSlab {
 public:
  GrowingSlab(const Corners& seed, double thickness)
      : thickness_(thickness), anchors_(seed), normal_(frame_of(seed)[2]) {}

  Slab slab() const { return {normal_, heights_.low / 2 + heights_.high / 2}; }

  /// Takes all of `more` or none. Only the corners of `guide` may become anchors.
  bool take(std::span<const Vec3> more, const Corners& guide, std::int64_t& budget) {
    Heights heights = heights_;
    if (!extend(heights, normal_, more, budget)) {
      Corners anchors = anchors_;
      for (const Vec3& p : candidates_) spread(anchors, p);
      candidates_.clear();
      anchors_ = anchors;
      for (const Vec3& p : guide) spread(anchors, p);
      const Vec3 normal = frame_of(anchors)[2];
      heights = {};
      if (!extend(heights, normal, anchors_, budget) || !extend(heights, normal, more, budget) ||
          !extend(heights, normal, points_, budget))
        return false;
      normal_ = normal;
    }
    heights_ = heights;
    points_.insert(points_.end(), more.begin(), more.end());
    candidates_.insert(candidates_.end(), guide.begin(), guide.end());
    return true;
  }

 private:
  struct Heights {
    double low = Box::far;
    double high = -Box::far;
  };

  static void spread(Corners& anchors, const Vec3& p) {
    Corners best = anchors;
    for (std::size_t i = 0; i < 3; ++i) {
      Corners changed = anchors;
      changed[i] = p;
      if (squared_area(changed) > squared_area(best)) best = changed;
    }
    anchors = best;
  }

  bool extend(Heights& heights, const Vec3& normal, std::span<const Vec3> points, std::int64_t& budget) const {
    return std::ranges::all_of(points, [&](const Vec3& p) {
      --budget;
      heights = {std::min(heights.low, dot(normal, p)), std::max(heights.high, dot(normal, p))};
      return heights.high - heights.low <= thickness_;
    });
  }

  double thickness_;
  Corners anchors_;
  Vec3 normal_;
  Heights heights_;
  std::vector<Vec3> points_;
  std::vector<Vec3> candidates_;  ///< For anchors, not yet tried.
};

class SheetMaker {
 public:
  explicit SheetMaker(Remainder& remainder)
      : remainder_(remainder),
        is_free_(remainder.homes.size()),
        tried_by_(remainder.homes.size(), none),
        visited_by_(remainder.points.size(), none) {}

  bool run() {
    std::vector<std::pair<double, HomeId>> seeds;
    for (HomeId h = 0; h < is_free_.size(); ++h) {
      is_free_[h] = may_join(h);
      if (is_free_[h]) seeds.emplace_back(-squared_area(triangle_of(h)), h);
    }
    std::ranges::sort(seeds);
    return std::ranges::all_of(seeds, [&](const auto& seed) { return !is_free_[seed.second] || grow(seed.second); });
  }

 private:
  Corners triangle_of(HomeId h) const {
    const Home& home = remainder_.homes[h];
    return home.kind == Home::Kind::tube ? remainder_.tubes->corners(home.tube) : remainder_.corners(home.stray);
  }

  /// A tube joins as a fan over its outline, which must be near.
  bool may_join(HomeId h) {
    const Home& home = remainder_.homes[h];
    if (home.kind != Home::Kind::tube) return home.kind == Home::Kind::stray;
    const std::vector<VertexId> vertices = remainder_.vertices_of(h);
    return !vertices.empty() && std::ranges::all_of(vertices, [&](VertexId v) {
      return remainder_.tubes->holds(home.tube, remainder_.points[v], remainder_.radii.near());
    });
  }

  /// Most strays of a sheet face the same way, and need not be shown to be near: each lies over some other triangle.
  bool are_strays_harmless(std::span<const HomeId> members, const Vec3& normal) {
    std::array<std::vector<Corners>, 3> by_side;
    for (const HomeId h : members) {
      if (remainder_.homes[h].kind != Home::Kind::stray) continue;
      const Corners t = triangle_of(h);
      const int side = 1 + orientation_from(t[0], t[1], t[2], normal);
      by_side.at(static_cast<std::size_t>(side)).push_back(t);
    }
    by_side[by_side[0].size() > by_side[2].size() ? 0 : 2].clear();
    return std::ranges::all_of(by_side, [&](const std::vector<Corners>& side) {
      return std::ranges::all_of(side, [&](const Corners& t) { return remainder_.is_near(t); });
    });
  }

  bool grow(HomeId seed) {
    // Some room is left for vertices to move.
    GrowingSlab growing(triangle_of(seed), 0.8 * remainder_.radii.slab());
    std::vector<HomeId> members;
    std::vector<VertexId> reached;
    std::vector<Vec3> points;
    const auto offer = [&](HomeId h) {
      if (!is_free_[h] || std::exchange(tried_by_[h], seed) == seed) return;
      const Corners triangle = triangle_of(h);
      const std::vector<VertexId> vertices = remainder_.vertices_of(h);
      points.assign(triangle.begin(), triangle.end());
      for (const VertexId v : vertices) points.push_back(remainder_.points[v]);
      remainder_.budget -= 20;
      if (!growing.take(points, triangle, remainder_.budget)) return;
      members.push_back(h);
      for (const VertexId v : vertices) {
        if (std::exchange(visited_by_[v], seed) != seed) reached.push_back(v);
      }
    };
    offer(seed);
    for (std::size_t i = 0; i < reached.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows.
      for (const Outlines::EdgeId e : remainder_.outlines.at(reached[i])) offer(remainder_.outlines[e].home);
    }
    if (remainder_.is_exhausted()) return false;
    if (members.size() < 2 && remainder_.homes[seed].kind == Home::Kind::tube) return true;
    if (members.empty() || !are_strays_harmless(members, growing.slab().normal)) return false;
    for (const HomeId h : members) {
      is_free_[h] = false;
      if (h == seed) continue;
      remainder_.outlines.merge(h, seed);
      remainder_.homes[h] = {Home::Kind::merged};
    }
    remainder_.homes[seed] = {.kind = Home::Kind::sheet, .slab = growing.slab()};
    return true;
  }

  Remainder& remainder_;
  std::vector<bool> is_free_;
  std::vector<HomeId> tried_by_;
  std::vector<HomeId> visited_by_;
};

}  // namespace

bool form_sheets(Remainder& remainder) { return SheetMaker(remainder).run(); }

}  // namespace solidspec::certificate
