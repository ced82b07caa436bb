#pragma once

#include <optional>
#include <span>

#include "solidspec/numbers/triple.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec {

/// None if the vector is too short to have a direction.
std::optional<Vec3> direction_if_any(Vec3 v);

/// A box turned any way: its centre plus or minus each of three half sides, up to rounding.
struct Brick {
  Vec3 centre{};
  std::array<Vec3, 3> halves{};

  static Brick of(const Box& box);

  /// The greatest direction · (p − centre) in the brick.
  double reach(const Vec3& direction) const {
    return std::abs(dot(halves[0], direction)) + std::abs(dot(halves[1], direction)) +
           std::abs(dot(halves[2], direction));
  }
};

/// Fits a brick round points. A sample of them sets its axes, so that it is thin if they lie near a line or a plane.
class BrickFitter {
 public:
  explicit BrickFitter(std::span<const Vec3> sample);

  void add(const Vec3& p) {
    extent_.add(Vec3{dot(axes_[0], p - origin_), dot(axes_[1], p - origin_), dot(axes_[2], p - origin_)});
  }
  Brick brick() const;

 private:
  Vec3 origin_;
  std::array<Vec3, 3> axes_{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};
  Box extent_;
};

/// The convex hull of three bricks, one for each corner of the triangles that it bounds. It stays thin round a sector
/// of a fan or a bundle of slanted slivers, where a box would not.
struct Hull {
  std::array<Brick, 3> corners;
  Box box;
  double spread = 0;  ///< How much the triangles differ from each other.

  Hull() = default;
  explicit Hull(const Box& whole) : corners{Brick::of(whole), Brick::of(whole), Brick::of(whole)}, box(whole) {}
  Hull(const Vec3& a, const Vec3& b, const Vec3& c) : corners{Brick{a}, Brick{b}, Brick{c}}, box{a, a} {
    box.add(b);
    box.add(c);
  }
};

/// True only if a plane parts the two, with room for all rounding, that of rational coordinates included.
/// Coordinates must be far from overflow.
bool are_apart(const Hull& a, const Hull& b);

/// True only if a plane through the two points parts the hulls, likewise.
bool are_apart_round(const Vec3& from, const Vec3& to, const Hull& a, const Hull& b);

/// As `are_apart`, for any two sets within these boxes. `farthest_difference(d)` is the point of the first that is
/// farthest along d, minus the point of the second that is farthest against it.
bool are_apart(const Box& a, const Box& b, FunctionRef<Vec3(const Vec3&)> farthest_difference);

}  // namespace solidspec
