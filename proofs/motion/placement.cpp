#include "model/motion/motions.hpp"
#include "proofs/motion/motion_examples.hpp"
#include "proofs/motion/obligations.hpp"
#include "proofs/motion/replacement.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/motion/image.hpp"
#include "spec/motion/image_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace motion;

/// An image's frame differs from the moved frame by a rotation that keeps all three axes, and so by none.
Rewrite difference_from(Proof& proof, const MovedSolid<Term>& x, const RigidSolid<Term>& image) {
  const Quaternion<Term> difference = image.frame.rotation.conjugate() * (x.motion.rotation * x.solid.frame.rotation);
  const Rewrite origin{numbers_of(image.origin()), numbers_of(x.motion(x.solid.origin())), {}};
  Formula kept = true;
  for (const Vector<Term>& axis : unit_vectors<Term>()) {
    const Point<Term> p = x.solid.frame(axis);
    const Formula seen = proof.have(seen_from(x.solid, p).along(axis) == 1 &&
                                        seen_from(image, x.motion(p)).along(axis) == difference(axis).dot(axis),
                                    {}, {origin});
    kept = kept && proof.have(difference(axis).dot(axis) == 1, {x.has_image(image), seen});
  }
  return proof.solve<Vector<Term>>(difference.v, Vector<Term>::Zero(), {kept}, {naming(difference)});
}

void coordinates_are_kept(Proof& proof, const MovedSolid<Term>& x) {
  difference_from(proof, x, x.image);
  proof.conclude({}, {replacing(proof, x.image.frame, x.moved().frame).rewrite});
}

void by_undoing_each_frame(Proof& proof, const MovedPart<Term>& x) {
  const Transformation<Term> outer = x.motion * x.composite;
  const Point<Term> p = x.motion(x.point);
  const Rewrite part =
      proof.solve(x.moved().apply_inverse(p), x.part.apply_inverse(outer.apply_inverse(p)), {}, {naming(outer, p)});
  const Point<Term> local = x.composite.apply_inverse(x.point);
  proof.conclude({}, {part, proof.solve(outer.apply_inverse(p), local, {}, {}, numbers_of(local))});
}

void images_agree(Proof& proof, const MovedSolid<Term>& x) {
  const Quaternion<Term> moved = x.motion.rotation * x.solid.frame.rotation;
  const Formula is_rotation = proof.have(moved.squared_norm() != 0, {vdm::is_valid(x.motion), vdm::is_valid(x.solid)});
  const Rewrites none{difference_from(proof, x, x.image), difference_from(proof, x, x.rival)};
  const auto& [one, other] = std::tie(x.image.frame.rotation, x.rival.frame.rotation);
  const Vector<Term> between = ((one.conjugate() * moved) * (other.conjugate() * moved).conjugate()).v;
  const Formula product = proof.have(
      vdm::equal<Vector<Term>>((one.conjugate() * other).v * moved.squared_norm(), between), {}, {naming(moved)});
  proof.have(same_rotation(one, other), {product, is_rotation},
             none + Rewrites{naming(moved.squared_norm(), (one.conjugate() * other).v)});
}

}  // namespace

Obligations placement_obligations() {
  const FramedVector<Rational> u{{1, 2, 3}, Quaternion<Rational>::identity()};
  const FramedVector<Rational> v{{-2, 1, 3}, {1, {0, 0, 1}}};
  const RigidSolid<Rational> solid{Transformation<Rational>::identity(), 7};
  const Transformation<Rational> quarter{{1, {0, 0, 1}}, {0, 0, 0}};
  const RigidSolid<Rational> rotated{quarter, 7};
  const MovedSolid<Rational> placement{solid, quarter, rotated, rotated, {1, 0, 0}};
  const Application<TwoSolids<Rational>, Transformation<Rational>> imaging{{solid, rotated}, quarter};
  return joined(
      {{state(theorem_1_symmetry, ThreeVectors<Rational>{u, v, u}),
        state(theorem_1_transitivity, ThreeVectors<Rational>{u, v, u}), state(rigid_as_printed, placement),
        state(rigid, placement), state(theorem_2, placement, images_agree),
        state(image_keeps_every_point, placement, coordinates_are_kept),
        state(part_moves_with_composite, MovedPart<Rational>{example_solid().frame, quarter, quarter, {1, 0, 0}},
              by_undoing_each_frame)},
       Standard(image).all(motion::model::image, imaging)});
}

}  // namespace solidspec::proofs
