#pragma once

#include <array>

#include "solidspec/spec/geometry/rigid_motion.hpp"
#include "solidspec/spec/thesis.hpp"
#include "solidspec/spec/vdm/operation.hpp"
#include "solidspec/spec/vdm/quantifiers.hpp"
#include "solidspec/spec/vdm/theorem.hpp"

// Periyasamy, section 4.2.1. "Every point on the solid" is read as every point of space that moves with it: a solid has
// an interior, and a polynomial identity that holds throughout one holds everywhere.

namespace solidspec::motion {

/// No motion looks inside a shape, so a number names it.
template <class Number>
struct RigidSolid {
  BOOST_HANA_DEFINE_STRUCT(RigidSolid, (Transformation<Number>, frame), (Number, shape));

  const Point<Number>& origin() const { return frame.shift; }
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
  return a.vector.dot(a.vector) == b.vector.dot(b.vector) &&
         vdm::for_all(unit_vectors<Number>(),
                      [&](const Vector<Number>& axis) { return a.along(axis) == b.along(axis); });
}

/// The vector from the solid's origin to p, in the solid's frame.
template <class Number>
FramedVector<Number> seen_from(const RigidSolid<Number>& solid, const Point<Number>& p) {
  return {p - solid.origin(), solid.frame.turn};
}

template <class Number>
struct TwoSolids {
  BOOST_HANA_DEFINE_STRUCT(TwoSolids, (RigidSolid<Number>, from), (RigidSolid<Number>, to));

  /// The tips of the first solid's axes stand for every point.
  auto are_joined_by(const Transformation<Number>& motion) const {
    return vdm::equal(to.origin(), motion(from.origin())) && vdm::for_all(unit_vectors<Number>(), [&](const auto& tip) {
             const Point<Number> p = from.frame(tip);
             return vector_equal(seen_from(from, p), seen_from(to, motion(p)));
           });
  }
};

template <class Number>
Transformation<Number> motion_between(const RigidSolid<Number>& before, const RigidSolid<Number>& after) {
  const Quaternion<Number> turn = after.frame.turn * before.frame.turn.conjugate();
  return {turn, after.origin() - turn(before.origin())};
}

/// `holds(T)` for T = image(S, S′), which must exist.
template <class Number, class Predicate>
auto of_the_image(const RigidSolid<Number>& before, const RigidSolid<Number>& after, const Predicate& holds) {
  const auto exists = before.shape == after.shape && vdm::is_valid(after.frame.turn * before.frame.turn.conjugate());
  return exists && vdm::implies(exists, [&] { return holds(motion_between(before, after)); });
}

inline constexpr auto is_valid = [](const auto& value) { return vdm::is_valid(value); };

inline const auto image =
    vdm::operation("motion.image", {{"periyasamy:Image", "4.2.1"}})
        .pre(repaired("rigid", "Image", "4.2.1", "both solids are rigid, and have one shape",
                      "rigid(S₁) ∧ rigid(S₂) ∧ shape(S₁) = shape(S₂)"),
             [](const auto& in) { return vdm::is_valid(in) && in.from.shape == in.to.shape; })
        .post(also_citing("Vector-equal",
                          as_printed("carries", "Image", "4.2.1",
                                     "the transformation takes origin to origin, and each point to the one that stands "
                                     "alike in the second frame",
                                     "T(O₁) = O₂ ∧ ∀ p · vector-equal((O₁p, S₁), (O₂T(p), S₂))")),
              [](const auto& in, const auto& motion) {
                return vdm::is_valid(motion) &&
                       vdm::implies(vdm::is_valid(motion), [&] { return in.are_joined_by(motion); });
              });

template <class Number>
struct ThreeVectors {
  BOOST_HANA_DEFINE_STRUCT(ThreeVectors, (FramedVector<Number>, u), (FramedVector<Number>, v),
                           (FramedVector<Number>, w));
};

inline const auto theorem_1_symmetry =
    vdm::theorem(also_citing("Vector-equal", as_printed("motion.theorem-1.symmetric", "Theorem-1", "4.2.1",
                                                        "equality of vectors in their frames is symmetric",
                                                        "vector-equal(u, v) ⇒ vector-equal(v, u)")))
        .given("the frames are rotations", is_valid)
        .given("u equals v", [](const auto& x) { return vector_equal(x.u, x.v); })
        .then([](const auto& x) { return vector_equal(x.v, x.u); });

inline const auto theorem_1_transitivity =
    vdm::theorem(
        also_citing("Vector-equal", as_printed("motion.theorem-1.transitive", "Theorem-1", "4.2.1",
                                               "equality of vectors in their frames is transitive",
                                               "vector-equal(u, v) ∧ vector-equal(v, w) ⇒ vector-equal(u, w)")))
        .given("the frames are rotations", is_valid)
        .given("u equals v", [](const auto& x) { return vector_equal(x.u, x.v); })
        .given("v equals w", [](const auto& x) { return vector_equal(x.v, x.w); })
        .then([](const auto& x) { return vector_equal(x.u, x.w); });

/// A solid, a transformation, two candidates for its image, and any point.
template <class Number>
struct Placement {
  BOOST_HANA_DEFINE_STRUCT(Placement, (RigidSolid<Number>, solid), (Transformation<Number>, motion),
                           (RigidSolid<Number>, image), (RigidSolid<Number>, rival), (Point<Number>, point));

  RigidSolid<Number> moved() const { return {motion * solid.frame, solid.shape}; }
  auto has_image(const RigidSolid<Number>& other) const {
    return TwoSolids<Number>{solid, other}.are_joined_by(motion);
  }
};

inline constexpr auto has_valid_frames = [](const auto& x) {
  return vdm::is_valid(x.solid) && vdm::is_valid(x.motion);
};

inline const auto rigid_as_printed =
    vdm::theorem(false_as_printed("motion.rigid", "Rigid", "4.2.1",
                                  "the moved vector, in the old frame, equals the old vector in the moved frame",
                                  "∀ T, p · vector-equal((O′p′, S), (Op, S′))"))
        .given("the frames are rotations", has_valid_frames)
        .then([]<class Number>(const Placement<Number>& x) {
          const RigidSolid<Number> moved = x.moved();
          return vector_equal<Number>({x.motion(x.point) - moved.origin(), x.solid.frame.turn},
                                      {x.point - x.solid.origin(), moved.frame.turn});
        });

inline const auto rigid =
    vdm::theorem(repaired("motion.rigid", "Rigid", "4.2.1",
                          "every transformation keeps each point's distance from the origin and its angles with the "
                          "solid's axes",
                          "∀ T, p · vector-equal((O′p′, S′), (Op, S))"))
        .given("the frames are rotations", has_valid_frames)
        .then([](const auto& x) {
          return vector_equal(seen_from(x.moved(), x.motion(x.point)), seen_from(x.solid, x.point));
        });

inline const auto theorem_2 =
    vdm::theorem(
        also_citing("Image", as_printed("motion.theorem-2", "Theorem-2", "4.2.1",
                                        "a solid's image under a transformation has only one possible frame",
                                        "post-Image(S, S′, T) ∧ post-Image(S, S″, T) ⇒ frame(S′) = frame(S″)")))
        .given("the frames are rotations", is_valid)
        .by_contract("S′ is an image of S under T", [](const auto& x) { return x.has_image(x.image); })
        .by_contract("so is S″", [](const auto& x) { return x.has_image(x.rival); })
        .then([](const auto& x) { return same_transformation(x.image.frame, x.rival.frame); });

}  // namespace solidspec::motion
