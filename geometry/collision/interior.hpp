#pragma once

#include "geometry/collision/shape.hpp"

namespace solidspec::collision {

/// What a shape's triangles say of a point that is on none of them.
struct Enclosure {
  enum class Kind : std::uint8_t {
    outside,
    inside,     ///< Of closed shells. This is exact.
    enclosed,   ///< By triangles that are closed but for cracks.
    mostly,     ///< Most rays say inside, the rest leave by an opening, and not all the triangles face it.
    ambiguous,  ///< The triangles round it face inward or disagree, so it may be in a room or in a solid.
  };

  Kind kind = Kind::outside;
  double share = 0;  ///< Of the rays that say inside.
};

/// The connected shells of a shape, and what they enclose. Equal points count as one.
class Interior {
 public:
  explicit Interior(const Shape& shape);

  /// One point of each shell, or the centre of a primitive.
  std::span<const Vec3> seeds() const { return seeds_; }
  /// The place of the triangle's shell among the seeds.
  std::size_t shell_of(TriangleId t) const { return shell_of_[t]; }
  /// Whether all the shells are closed and consistently oriented.
  bool is_solid() const { return std::ranges::count(closures_, Closure::oriented) == std::ssize(closures_); }

  /// For triangles only.
  Enclosure enclosure_of(const Vec3& point) const;
  /// Whether that is `inside`.
  bool encloses(const Vec3& point) const {
    return has_closed_shell_ && enclosure_of(point).kind == Enclosure::Kind::inside;
  }

 private:
  enum class Closure : std::uint8_t {
    oriented,  ///< Each edge is run through as often one way as the other.
    even,      ///< Each edge has an even number of triangles.
    open
  };
  struct Crossing {
    std::uint32_t shell;
    int sign;  ///< Positive where the ray leaves by the triangle's front.
    double distance;
  };

  /// Along the ray of this number. None if it meets an edge or starts on a triangle.
  std::optional<std::vector<Crossing>> crossings(const Vec3& point, int ray) const;
  Enclosure among_open_shells(const Vec3& point, int closed_winding) const;

  const Shape& shape_;
  std::vector<Vec3> seeds_;
  std::vector<std::uint32_t> shell_of_;  ///< Each triangle's.
  std::vector<Closure> closures_;        ///< Each shell's.
  Box open_bounds_;
  bool has_closed_shell_ = false;
};

/// How far the point is under the shape's surface, up to rounding; negative outside. Only closed shells have an inside.
double depth_in(const Shape& shape, const Vec3& point);

/// Whether it is at least that, exactly.
bool is_as_deep(const Shape& shape, const Vec3& point, double depth);

}  // namespace solidspec::collision
