#pragma once

#include <numbers>

#include "spec/assembly/carrier.hpp"

// Making placements from what they must do.

namespace solidspec::assembly {

/// A direction of the moving object, and where it must point.
struct Aim {
  Vec3 from;
  Vec3 to;
};

/// It meets the first aim, which is of unit vectors, and comes as near to the second as a rotation can.
inline Placement rotation_by(const Aim& first, const Aim& second) {
  const auto frame = [](const Vec3& x, const Vec3& hint) {
    const Vec3 z = unit(cross(x, hint));
    return std::array{x, cross(z, x), z};
  };
  const auto from = frame(first.from, second.from);
  const auto to = frame(first.to, second.to);
  Placement rotation;
  for (std::size_t i = 0; i < 3; ++i)
    rotation.rotation.rows[i] = from[0] * to[0][i] + from[1] * to[1][i] + from[2] * to[2][i];
  return rotation;
}

inline Placement frame_at(const Vec3& origin, const Vec3& z, const Vec3& towards_x) {
  return {rotation_by({{0, 0, 1}, z}, {{1, 0, 0}, towards_x}).rotation, origin};
}
inline Placement frame_at(const Vec3& origin, const Vec3& z) { return frame_at(origin, z, perpendicular_to(z)); }

inline Vec3 x_of(const Placement& frame) { return frame.rotation({1, 0, 0}); }
inline Vec3 z_of(const Placement& frame) { return frame.rotation({0, 0, 1}); }

/// The vector from the frame's z axis to the point.
inline Vec3 off_axis(const Placement& frame, const Vec3& p) {
  return p - frame.translation - z_of(frame) * dot(p - frame.translation, z_of(frame));
}

/// A screw motion about z. The angle is a fraction of a full circle.
inline Placement about_z(double turns, double rise = 0) {
  const double cosine = std::cos(2 * std::numbers::pi * turns);
  const double sine = std::sin(2 * std::numbers::pi * turns);
  return {{Vec3{cosine, -sine, 0}, Vec3{sine, cosine, 0}, Vec3{0, 0, 1}}, {0, 0, rise}};
}

constexpr Placement half_turn_about_x{{Vec3{1, 0, 0}, Vec3{0, -1, 0}, Vec3{0, 0, -1}}};

/// The motion that does in the frame what `local` does at the origin.
inline Placement seen_from(const Placement& frame, const Placement& local) { return frame * local * frame.inverse(); }

/// Meets one linear demand after another, each in the directions that those before it left free.
struct TranslationSolver {
  double least_sine;
  Vec3 value{};
  std::vector<Vec3> fixed = {};

  void require(const Vec3& direction, const Vec3& wanted) {
    Vec3 free = direction;
    for (const Vec3& each : fixed) free = free - each * dot(free, each);
    if (length(free) < least_sine) return;
    value = value + free * (dot(wanted - value, direction) / dot(free, direction));
    fixed.push_back(unit(free));
  }

  void require_across(const Vec3& axis, const Vec3& wanted) {
    require(perpendicular_to(axis), wanted);
    require(cross(axis, perpendicular_to(axis)), wanted);
  }

  void require_all(const Vec3& wanted) {
    for (const Vec3& direction : Placement().rotation.rows) require(direction, wanted);
  }
};

}  // namespace solidspec::assembly
