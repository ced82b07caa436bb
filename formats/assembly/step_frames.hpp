#pragma once

#include "formats/assembly/step_exchange.hpp"
#include "geometry/rigid_motion.hpp"

// Units and placements. Whatever is here throws InputError.

namespace solidspec::formats::step {

constexpr double largest_coordinate = 1e12;

struct Units {
  double millimetres = 1;
  double radians = 1;
  double uncertainty = 0;  ///< In millimetres; 0 if none is given.
  std::string name = {};   ///< Of the length; empty if none is given.
};

/// `context` may be null.
Units units_of(const Exchange& file, const Entity* context);

/// Scales about the origin, and then moves. Lengths are millimetres.
struct Similarity {
  RigidMotion<RotationMatrix<double>> motion = {};
  double scale = 1;

  Similarity inverse() const;
  /// First b, then a.
  friend Similarity operator*(const Similarity& a, const Similarity& b);
};

/// Whether it is an axis2_placement_3d or a cartesian_transformation_operator_3d.
bool is_frame(const Entity& entity);
/// What takes the global frame to this one. `unit` is the length of its context, in millimetres.
Similarity frame_of(const Exchange& file, const Entity& frame, double unit);

/// `list` must have three numbers within the limit.
Vec3 coordinates_of(const Exchange& file, const Entity& owner, const Value& list);

}  // namespace solidspec::formats::step
