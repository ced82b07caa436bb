#pragma once

#include <optional>
#include <span>

#include "geometry/affine_map.hpp"

// The transformations that glTF and COLLADA give their nodes. Each function gives nothing if its numbers describe none.

namespace solidspec::formats {

AffineMap translation_by(const Vec3& shift);
AffineMap scaling_by(const ExactPoint& factors);

/// An exact rotation, whatever the quaternion's length.
std::optional<AffineMap> quaternion_rotation(const Vec3& vector, double scalar);
/// An exact rotation about exactly this axis. The angle is rounded, except in half turns and in quarter turns about a
/// coordinate axis.
std::optional<AffineMap> rotation_in_degrees(const Vec3& axis, double degrees);

enum class MatrixOrder : std::uint8_t { by_rows, by_columns };
/// From 16 numbers, unless they are those of a perspective.
std::optional<AffineMap> affine_matrix(std::span<const double> numbers, MatrixOrder order);
constexpr std::string_view not_affine = "the matrix is a perspective: its last row is not 0 0 0 1";

/// Puts the origin at `eye`, with -z towards `interest` and +y towards `up`.
std::optional<AffineMap> look_at(const Vec3& eye, const Vec3& interest, const Vec3& up);
/// The shear that moves points parallel to `along`, so that the direction `turned` turns by the angle.
std::optional<AffineMap> skew_in_degrees(double degrees, const Vec3& turned, const Vec3& along);

std::optional<AffineMap> inverse_of(const AffineMap& map);
bool are_equal(const AffineMap& a, const AffineMap& b);

}  // namespace solidspec::formats
