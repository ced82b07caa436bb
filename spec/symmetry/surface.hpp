#pragma once

#include "spec/symmetry/group.hpp"

// Primitive features as whole surfaces, and their groups (Liu and Popplestone, Table 1 and section 6.1).

namespace solidspec::symmetry {

enum class Shape : std::uint8_t { plane, cylinder, sphere, screw, gear, cone, torus };

struct Surface {
  Shape shape = Shape::plane;
  /// Its z is a plane's outward normal, or the axis, along which a cone widens from the origin. A thread or a tooth has
  /// its crest on x.
  Placement at = {};
  double radius = 0;  ///< Of a torus, that of its tube.
  double slope = 0;
  double pitch = 0;
  int teeth = 0;
  bool is_concave = false;
  double major = 0;  ///< The radius of a torus's centre line.

  Surface placed(const Placement& by) const { return {shape, by * at, radius, slope, pitch, teeth, is_concave, major}; }
  /// The surface of what fits it.
  Surface complement() const;
  /// About the distance out of the material. Threads and teeth are drawn as shallow waves; a thread's lean one way.
  double level(const Vec3& p) const;
  /// The way in which `level` grows, as if threads and teeth were smooth. It is zero on an axis or at a centre.
  Vec3 normal(const Vec3& p) const;
};

std::string_view name(Shape shape);

/// Table 1, and O(2) for a torus.
Group group_of(const Surface& surface);

/// The greatest difference between the dimensions of two surfaces, as a length; infinite if they differ in kind or
/// sense.
double difference_between(const Surface& a, const Surface& b, const Slack& slack);

/// Why two surfaces cannot mate: the necessary conditions of section 6.1. Nothing if they can. The solid one may be
/// thinner by the play.
std::optional<std::string> obstacle_to_fitting(const Surface& a, const Surface& b, const Slack& slack);

/// The gap between two mating surfaces in one frame, where it is narrowest. It is negative if they overlap.
double clearance_between(const Surface& a, const Surface& b);

/// Whether they are one surface with the material on one side, judged by `level` at points round their frames.
bool coincide(const Surface& a, const Surface& b, const Slack& slack);

/// Definition 8.
enum class Congruence : std::uint8_t { distinct, weak, strong };

}  // namespace solidspec::symmetry
