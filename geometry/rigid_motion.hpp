#pragma once

#include "solidspec/numbers/triple.hpp"
#include "solidspec/vdm/named.hpp"

// Plain data without Eigen, so that the worker for curved solids can share it.

namespace solidspec {

/// A rotation about the origin, then a translation. It is also a coordinate frame: that into which it takes the global
/// one. The rotation is a `RotationMatrix`, which is quick to apply, or a `Quaternion`, which suits a prover.
template <class Rotation>
struct RigidMotion {
  using Vector3 = typename Rotation::Vector3;

  Rotation rotation = {};
  Vector3 translation = {};

  static RigidMotion translation_by(const Vector3& translation) { return {Rotation::identity(), translation}; }
  static RigidMotion identity() { return translation_by({0, 0, 0}); }
  static RigidMotion rotation_about(const Vector3& centre, const Rotation& rotation) {
    return {rotation, centre - rotation(centre)};
  }

  Vector3 operator()(const Vector3& p) const {
    return vdm::named(
        "moved(self, p)",
        [](const RigidMotion& self, const Vector3& p) { return Vector3(self.rotation(p) + self.translation); }, *this,
        p);
  }
  /// The coordinates of p in this frame.
  Vector3 apply_inverse(const Vector3& p) const { return rotation.apply_inverse(p - translation); }

  RigidMotion inverse() const {
    return vdm::named(
        "inverted(self)",
        [](const RigidMotion& self) { return RigidMotion{self.rotation.inverse(), self.apply_inverse({0, 0, 0})}; },
        *this);
  }

  /// First b, then a.
  friend RigidMotion operator*(const RigidMotion& a, const RigidMotion& b) {
    return vdm::named(
        "composed(a, b)",
        [](const RigidMotion& a, const RigidMotion& b) {
          return RigidMotion{a.rotation * b.rotation, a(b.translation)};
        },
        a, b);
  }

  auto operator<=>(const RigidMotion&) const = default;
};

/// The identity at first.
template <class Number>
struct RotationMatrix {
  using Vector3 = Triple<Number>;

  std::array<Vector3, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

  static RotationMatrix identity() { return {}; }

  Vector3 operator()(const Vector3& p) const { return {dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)}; }
  Vector3 apply_inverse(const Vector3& p) const { return rows[0] * p[0] + rows[1] * p[1] + rows[2] * p[2]; }
  RotationMatrix inverse() const { return {(*this)({1, 0, 0}), (*this)({0, 1, 0}), (*this)({0, 0, 1})}; }

  /// First b, then a.
  friend RotationMatrix operator*(const RotationMatrix& a, const RotationMatrix& b) {
    return {b.apply_inverse(a.rows[0]), b.apply_inverse(a.rows[1]), b.apply_inverse(a.rows[2])};
  }

  auto operator<=>(const RotationMatrix&) const = default;
};

}  // namespace solidspec
