#pragma once

#include "solidspec/vdm/theorem.hpp"
#include "spec/motion/rigid_solid.hpp"
#include "spec/thesis.hpp"

// Periyasamy, section 4.2.1: Theorems 1 and 2, and that a solid is rigid.

namespace solidspec::motion {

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
struct MovedSolid {
  BOOST_HANA_DEFINE_STRUCT(MovedSolid, (RigidSolid<Number>, solid), (Transformation<Number>, motion),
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
    vdm::theorem(
        false_as_printed(
            "motion.rigid", "Rigid", "4.2.1",
            "the moved vector, in the old frame, equals the old vector in the moved frame",
            "∀ T, p · vector-equal((O′p′, S), (Op, S′))",
            a_misprint(
                "A quarter turn about z takes the point (1, 0, 0) to (0, 1, 0), which lies along the old frame's y "
                "axis, while (1, 0, 0) lies along the moved frame's −y axis; so no solid would be rigid. S and S′ have "
                "changed places: the prose above it, and Image, have each vector in its own frame.")))
        .given("the frames are rotations", has_valid_frames)
        .then([]<class Number>(const MovedSolid<Number>& x) {
          const RigidSolid<Number> moved = x.moved();
          return vector_equal<Number>({x.motion(x.point) - moved.origin(), x.solid.frame.rotation},
                                      {x.point - x.solid.origin(), moved.frame.rotation});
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

inline const auto image_keeps_every_point =
    vdm::theorem(
        as_printed(
            "motion.image.every-point", "Image", "4.2.1",
            "if the origin and the tips of the axes are carried as the contract asks, every point has the same "
            "coordinates in the first solid as its image in the second, and so is on one shape in both or in neither",
            "post-Image(S₁, S₂, T) ⇒ ∀ p · coordinates(T(p), S₂) = coordinates(p, S₁)"))
        .given("the frames are rotations", [](const auto& x) { return has_valid_frames(x) && vdm::is_valid(x.image); })
        .by_contract("S₂ is an image of S₁ under T", [](const auto& x) { return x.has_image(x.image); })
        .then([](const auto& x) {
          return vdm::equal(x.image.frame.apply_inverse(x.motion(x.point)), x.solid.frame.apply_inverse(x.point));
        });

/// The frame of a composite, that of a part within it, a transformation, and any point.
template <class Number>
struct MovedPart {
  BOOST_HANA_DEFINE_STRUCT(MovedPart, (Transformation<Number>, composite), (Transformation<Number>, part),
                           (Transformation<Number>, motion), (Point<Number>, point));

  Transformation<Number> moved() const { return (motion * composite) * part; }
};

inline const auto part_moves_with_composite =
    vdm::theorem({"motion.composite.moves",
                  "a part moves with its composite: the image of a point has the coordinates in the moved part that "
                  "the point had in the part",
                  "coordinates(T(p), T ∘ S ∘ part) = coordinates(coordinates(p, S), part)",
                  {{"periyasamy:Composite", "4.2.1"}}})
        .given("the frames are rotations", is_valid)
        .then([](const auto& x) {
          return vdm::equal(x.moved().apply_inverse(x.motion(x.point)),
                            x.part.apply_inverse(x.composite.apply_inverse(x.point)));
        });

}  // namespace solidspec::motion
