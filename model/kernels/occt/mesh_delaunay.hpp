#pragma once

#include <span>

#include "model/kernels/occt/mesh_model.hpp"

namespace solidspec::curved::meshing {

/// A quadratic form that gives the squared length of a step in the plane.
struct Metric {
  double xx = 0;
  double xy = 0;
  double yy = 0;

  Metric operator+(const Metric& m) const { return {xx + m.xx, xy + m.xy, yy + m.yy}; }
  Metric operator*(double k) const { return {xx * k, xy * k, yy * k}; }
  double product(const Vec2& a, const Vec2& b) const {
    return xx * a[0] * b[0] + xy * (a[0] * b[1] + a[1] * b[0]) + yy * a[1] * b[1];
  }
  double squared(const Vec2& from, const Vec2& to) const {
    const Vec2 step{to[0] - from[0], to[1] - from[1]};
    return product(step, step);
  }
};

/// A constrained triangulation of points near the unit square. They are put on a grid, so that orientations are exact
/// and it is always a triangulation; how near it comes to Delaunay's, in the points' own metrics, is up to rounding.
/// Side `3 c + i` of cell `c` runs anticlockwise from its corner `i`.
class Delaunay {
 public:
  using Index = std::uint32_t;
  static constexpr Index none = UINT32_MAX;
  /// The points before this one are the corners of a triangle round everything.
  static constexpr Index first_point = 3;

  /// Until `adapt`, all lengths are in this metric.
  explicit Delaunay(const Metric& overall = {1, 0, 1});

  static Index after(Index side) { return side % 3 == 2 ? side - 2 : side + 1; }
  static Index before(Index side) { return side % 3 == 0 ? side + 2 : side - 1; }
  static Vec2 snapped(const Vec2& p);
  static int orientation(const Vec2& a, const Vec2& b, const Vec2& c);

  Index point_count() const { return static_cast<Index>(points_.size()); }
  Index cell_count() const { return static_cast<Index>(inside_.size()); }
  const Vec2& at(Index point) const { return points_[point].at; }
  Index from(Index side) const { return sides_[side].from; }
  Index to(Index side) const { return sides_[after(side)].from; }
  Index twin(Index side) const { return sides_[side].twin; }
  /// The number that `constrain` gave it.
  Index border(Index side) const { return sides_[side].border; }
  bool is_inside(Index cell) const { return inside_[cell] != 0; }
  /// None if the points are not joined.
  Index side_between(Index a, Index b) const;
  /// A cell that holds the point, which must be snapped. The walk starts where the last one ended.
  Index locate(const Vec2& p) const;

  /// The new point, or the one that is there already. None if it would lie on a border.
  Index insert(const Vec2& p, const Metric& metric);
  /// Adds a point that is on a side, but for rounding. None if there is no room.
  Index split(Index side, const Vec2& p, const Metric& metric);

  /// What keeps two points from being joined.
  struct Obstacle {
    Index border = none;
    Index point = none;
  };
  std::optional<Obstacle> constrain(Index a, Index b, Index number);

  /// A cell is inside if an odd number of borders part it from the far corners.
  void mark_inside();
  /// Flips the inside to suit the points' own metrics, and keeps it so.
  void adapt();

  /// The cells that were made or changed. The caller empties it.
  std::vector<Index> touched;

 private:
  struct Point {
    Vec2 at;
    Metric metric;
    Index side;  ///< One that starts here.
  };
  struct Side {
    Index from = none;
    Index twin = none;
    Index border = none;
    bool is_slit = false;  ///< Two borders run along it.
  };

  void place(Index side, const Side& as);
  Index fan(const Vec2& p, const Metric& metric, std::span<const Index> rim);
  bool can_flip(Index side) const;
  bool should_flip(Index side) const;
  void flip(Index side);
  void legalise();
  std::optional<Obstacle> find_crossed(Index a, Index b, std::vector<std::array<Index, 2>>& crossed) const;

  std::vector<Point> points_;
  std::vector<Side> sides_;
  std::vector<std::uint8_t> inside_;
  std::vector<Index> suspects_;
  Metric overall_;
  bool is_adapted_ = false;
  mutable Index last_ = 0;
};

}  // namespace solidspec::curved::meshing
