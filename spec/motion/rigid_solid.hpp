#pragma once

#include <array>

#include "geometry/quaternion.hpp"
#include "solidspec/vdm/quantifiers.hpp"

// Periyasamy, section 4.2.1. "Every point on the solid" is read as every point of space that moves with it: a solid has
// an interior, and a polynomial identity that holds throughout one holds everywhere.

namespace solidspec::motion {

/// The thesis's Structure, whose shapes are in structure.hpp. No contract of motion looks inside a shape, so in a proof
/// a number stands for any.
template <class Number, class AnyShape = Number>
struct RigidSolid {
  BOOST_HANA_DEFINE_STRUCT(RigidSolid, (Transformation<Number>, frame), (AnyShape, shape));

  const Point<Number>& origin() const { return frame.translation; }
};

template <class Number>
std::array<Vector<Number>, 3> unit_vectors() {
  return {Vector<Number>::UnitX(), Vector<Number>::UnitY(), Vector<Number>::UnitZ()};
}

template <class Number>
struct FramedVector {
  BOOST_HANA_DEFINE_STRUCT(FramedVector, (Vector<Number>, vector), (Quaternion<Number>, axes));

  /// The length times the cosine of the angle with one of the frame's axes.
  Number along(const Vector<Number>& axis) const { return vector.dot(axes(axis)); }
};

template <class Number>
auto vector_equal(const FramedVector<Number>& a, const FramedVector<Number>& b) {
  return vdm::named(
      "vector_equal(a, b)",
      [](const FramedVector<Number>& a, const FramedVector<Number>& b) {
        return a.vector.dot(a.vector) == b.vector.dot(b.vector) &&
               vdm::for_all(unit_vectors<Number>(),
                            [&](const Vector<Number>& axis) { return a.along(axis) == b.along(axis); });
      },
      a, b);
}

/// The vector from the solid's origin to p, in the solid's frame.
template <class Number, class AnyShape>
FramedVector<Number> seen_from(const RigidSolid<Number, AnyShape>& solid, const Point<Number>& p) {
  return {p - solid.origin(), solid.frame.rotation};
}

template <class Number, class AnyShape = Number>
struct TwoSolids {
  using Solid = RigidSolid<Number, AnyShape>;
  BOOST_HANA_DEFINE_STRUCT(TwoSolids, (Solid, from), (Solid, to));

  /// The tips of the first solid's axes stand for every point: see `image_keeps_every_point`.
  auto are_joined_by(const Transformation<Number>& motion) const {
    return vdm::named(
        "are_joined_by(self, motion)",
        [](const TwoSolids& self, const Transformation<Number>& motion) {
          return vdm::equal(self.to.origin(), motion(self.from.origin())) &&
                 vdm::for_all(unit_vectors<Number>(), [&](const auto& tip) {
                   const Point<Number> p = self.from.frame(tip);
                   return vector_equal(seen_from(self.from, p), seen_from(self.to, motion(p)));
                 });
        },
        *this, motion);
  }
};

template <class Number, class AnyShape = Number>
Transformation<Number> motion_between(const RigidSolid<Number, AnyShape>& before,
                                      const RigidSolid<Number, AnyShape>& after) {
  return vdm::named(
      "motion_between(before, after)",
      [](const RigidSolid<Number, AnyShape>& before, const RigidSolid<Number, AnyShape>& after) {
        const Quaternion<Number> rotation = after.frame.rotation * before.frame.rotation.conjugate();
        return Transformation<Number>{rotation, after.origin() - rotation(before.origin())};
      },
      before, after);
}

/// `holds(T)` for T = image(S, S′), which must exist.
template <class Number, class AnyShape, class Predicate>
auto of_the_image(const RigidSolid<Number, AnyShape>& before, const RigidSolid<Number, AnyShape>& after,
                  const Predicate& holds) {
  const auto exists =
      before.shape == after.shape && vdm::is_valid(after.frame.rotation * before.frame.rotation.conjugate());
  return exists && vdm::implies(exists, [&] { return holds(motion_between(before, after)); });
}

inline constexpr auto is_valid = [](const auto& value) { return vdm::is_valid(value); };

}  // namespace solidspec::motion
