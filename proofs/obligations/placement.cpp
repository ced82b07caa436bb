#include "solidspec/model/motion/motions.hpp"
#include "solidspec/proofs/engine/standard.hpp"
#include "solidspec/proofs/obligations/motion_examples.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"

namespace solidspec::proofs {
namespace {

using namespace motion;

/// An image's frame differs from the moved frame by a turn that keeps all three axes, and so by none.
void images_agree(Proof& proof, const Placement<Term>& x) {
  const Quaternion<Term> moved = x.motion.turn * x.solid.frame.turn;
  const Formula is_turn = proof.have(moved.squared_norm() != 0, {vdm::is_valid(x.motion), vdm::is_valid(x.solid)});
  const auto difference_from = [&](const RigidSolid<Term>& image) {
    const Quaternion<Term> difference = image.frame.turn.conjugate() * moved;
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
  };
  const Rewrites none{difference_from(x.image), difference_from(x.rival)};
  const auto& [one, other] = std::tie(x.image.frame.turn, x.rival.frame.turn);
  const Vector<Term> between = ((one.conjugate() * moved) * (other.conjugate() * moved).conjugate()).v;
  const Formula product = proof.have(
      vdm::equal<Vector<Term>>((one.conjugate() * other).v * moved.squared_norm(), between), {}, {naming(moved)});
  proof.have(same_turn(one, other), {product, is_turn},
             none + Rewrites{naming(moved.squared_norm(), (one.conjugate() * other).v)});
}

}  // namespace

Obligations placement_obligations() {
  const FramedVector<Rational> u{{1, 2, 3}, Quaternion<Rational>::identity()};
  const FramedVector<Rational> v{{-2, 1, 3}, {1, {0, 0, 1}}};
  const RigidSolid<Rational> solid{Transformation<Rational>::identity(), 7};
  const Transformation<Rational> quarter{{1, {0, 0, 1}}, {0, 0, 0}};
  const RigidSolid<Rational> turned{quarter, 7};
  const Placement<Rational> placement{solid, quarter, turned, turned, {1, 0, 0}};
  const Application<TwoSolids<Rational>, Transformation<Rational>> imaging{{solid, turned}, quarter};
  return joined({{state(theorem_1_symmetry, ThreeVectors<Rational>{u, v, u}),
                  state(theorem_1_transitivity, ThreeVectors<Rational>{u, v, u}), state(rigid_as_printed, placement),
                  state(rigid, placement), state(theorem_2, placement, images_agree)},
                 Standard(image).all(motion::model::image, imaging)});
}

}  // namespace solidspec::proofs
