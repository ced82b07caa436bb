#pragma once

#include "checks/generators/soup.hpp"
#include "geometry/rigid_motion.hpp"

// Round and tilted solids. They are computed without the C library's sine, whose last digit differs from one processor
// to the next, so that all shards of a campaign agree on its cases.

namespace solidspec::shapes {

using Turn = RotationMatrix<double>;

/// The point of the unit circle in the plane z = 0, this many whole turns from the x axis.
Vec3 on_unit_circle(double turns);
/// By a quaternion of any length but zero.
Turn turn_of(double w, const Vec3& v);
Turn turn_about(const Vec3& axis, double degrees);

/// The triangles that an anticlockwise outline in x and z sweeps round the z axis.
Soup revolved(const std::vector<std::array<double, 2>>& outline, int segments);
/// About the z axis, with a corner on the x axis. Each end is a fan from a corner.
Soup cylinder(double radius, double bottom, double top, int segments);
/// About the origin, with 4 × rings × (rings - 1) triangles. If `rings` is even, it has a corner on each axis.
Soup sphere(double radius, int rings);

Box bounds_of(const Soup& soup);
/// The distance between neighbouring numbers of this size.
double unit_in_last_place(double magnitude, bool is_double);
/// Triangles with their corners rounded, and without those that have come to repeat a corner.
Soup in_precision(Soup triangles, bool is_double);

}  // namespace solidspec::shapes
