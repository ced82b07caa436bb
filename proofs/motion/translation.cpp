#include "model/motion/motions.hpp"
#include "proofs/motion/motion_examples.hpp"
#include "proofs/motion/obligations.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/motion/translation_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace motion;

using Any = Translations<Term>;

/// A motion that keeps directions does not rotate.
Rewrite without_rotation(Proof& proof, const Transformation<Term>& motion, const Point<Term>& origin) {
  const auto [x, y, z] = unit_vectors<Term>();
  Formula kept = true;
  for (const Vector<Term>& step : std::array<Vector<Term>, 4>{x, y, z, x + y + z}) {
    const Vector<Term> image = motion(origin + step) - motion(origin);
    const Vector<Term> moved = (origin + step) - origin;
    const Rewrite plain =
        proof.solve<std::array<Vector<Term>, 2>>({image, moved}, {motion.rotation(step), step}, {}, {naming(origin)});
    kept = kept && proof.have(parallel(step, motion.rotation(step)), {keeps_directions(motion, origin)}, {plain});
  }
  return proof.solve<Vector<Term>>(motion.rotation.v, Vector<Term>::Zero(), {kept, vdm::is_valid(motion)}, {});
}

/// A motion that meets the signed contract is a translation by its vector.
Rewrites explicit_translation(Proof& proof, const Translation<Term>& slide, const Point<Term>& origin,
                              const Rewrite& no_rotation) {
  const Rewrite travel = proof.solve(slide.travel(origin), slide.motion.translation, {}, {naming(origin), no_rotation});
  const Formula contract = parallel(slide.travel(origin), slide.axis.direction) &&
                           slide.travel(origin).dot(slide.axis.direction) == slide.distance * slide.axis.squared_unit();
  return {no_rotation,
          proof.solve(slide.motion.translation, slide.vector(), {contract, vdm::is_valid(slide.axis)}, {travel})};
}

Rewrites explicit_translation(Proof& proof, const Translation<Term>& slide, const Point<Term>& origin) {
  return explicit_translation(proof, slide, origin, without_rotation(proof, slide.motion, origin));
}

void by_being_explicit(Proof& proof, const Any& x) {
  proof.conclude({}, explicit_translation(proof, x.first, x.origin));
}

void by_no_rotation(Proof& proof, const Any& x) {
  proof.conclude({}, {without_rotation(proof, x.first.motion, x.origin)});
}

void by_commuting(Proof& proof, const Any& x) {
  const Rewrites no_rotations{without_rotation(proof, x.first.motion, x.origin),
                              without_rotation(proof, x.second.motion, x.midway())};
  const std::array travels{x.first.travel(x.second.motion(x.origin)), x.second.travel(x.origin)};
  const Rewrite same = proof.solve(travels, {x.first.travel(x.origin), x.second.travel(x.midway())}, {}, no_rotations);
  proof.have(keeps_directions(x.second.motion, x.origin) &&
                 keeps_directions(x.first.motion, x.second.motion(x.origin)) &&
                 same_transformation(x.second.motion * x.first.motion, x.first.motion * x.second.motion),
             {}, no_rotations);
  proof.conclude({x.first.is_unsigned_translation(x.origin), x.second.is_unsigned_translation(x.midway())}, {same});
}

/// By Lagrange's identity, a vector along the axis is settled by its length and its sense.
void by_going_forward(Proof& proof, const Any& x) {
  const Translation<Term>& slide = x.first;
  const Rewrite no_rotation = without_rotation(proof, slide.motion, x.origin);
  const Vector<Term> travel = slide.travel(x.origin);
  const Vector<Term> across = travel.cross(slide.axis.direction);
  const Term advance = travel.dot(slide.axis.direction);
  const Term unit = slide.axis.squared_unit();
  const Formula lagrange =
      proof.have(advance * advance + across.dot(across) == travel.dot(travel) * unit, {}, {naming(travel)});
  const Formula has_length = proof.have(unit > 0, {vdm::is_valid(slide.axis)});
  const Formula is_along = parallel(travel, slide.axis.direction);
  proof.have(advance == slide.distance * unit,
             {lagrange, has_length, is_along, travel.dot(travel) == slide.distance * slide.distance * unit, advance > 0,
              slide.distance > 0},
             {naming(advance, across, travel.dot(travel), unit)});
  proof.conclude({}, explicit_translation(proof, slide, x.origin, no_rotation));
}

Translation<Rational> slide(const Vector<Rational>& direction, int distance) {
  return {{{0, 0, 0}, direction}, distance, Transformation<Rational>::translation_by(direction * Rational(distance))};
}

}  // namespace

Obligations translation_obligations() {
  const Translation<Rational> forward = slide({1, 0, 0}, 2);
  const Translations<Rational> example{{0, 0, 0}, forward, slide({0, 3, 4}, 1), forward.motion, {1, 2, 3}};
  const Translations<Rational> there_and_back{{0, 0, 0}, forward, slide({-1, 0, 0}, 2), forward.motion.inverse(), {}};
  const TranslateInput<Rational> input{example_solid(), {{1, 0, 0}, {0, 3, 4}}, -2};
  return joined({Standard(translate).all(motion::model::translate,
                                         Application<TranslateInput<Rational>, RigidSolid<Rational>>{
                                             input, motion::model::translate(input)}),
                 {state(translation_keeps_every_line, example, by_no_rotation),
                  state(translation_is_unique_as_printed, there_and_back),
                  state(translation_is_unique, example,
                        [](Proof& proof, const Any& x) {
                          const Rewrites first = explicit_translation(proof, x.first, x.origin);
                          proof.conclude({}, first + explicit_translation(proof, x.rival_slide(), x.origin));
                        }),
                  state(directed_translation_is_unique, example, by_going_forward),
                  state(translation_refines_the_print, example, by_being_explicit),
                  state(theorem_3, example, by_no_rotation), state(theorem_4_as_printed, there_and_back),
                  state(theorem_4, example,
                        [](Proof& proof, const Any& x) {
                          const Rewrites first = explicit_translation(proof, x.first, x.origin);
                          const Rewrites both = first + explicit_translation(proof, x.second, x.midway());
                          const Rewrite travel =
                              proof.solve(x.whole(x.sum(), 1).travel(x.origin), x.sum(), {}, both, numbers_of(x.sum()));
                          proof.conclude({}, Rewrites{travel} + both);
                        }),
                  state(theorem_4_corollary, example, by_commuting), state(theorem_5_as_printed, example),
                  state(theorem_5_reversed, example,
                        [](Proof& proof, const Any& x) {
                          const Rewrite no_rotation = without_rotation(proof, x.first.motion, x.origin);
                          proof.have(keeps_directions(x.first.motion.inverse(), x.midway()), {}, {no_rotation});
                          const Vector<Term> there = x.first.travel(x.origin);
                          const Rewrite back = proof.solve<Vector<Term>>(x.first.back().travel(x.midway()), -there, {},
                                                                         {no_rotation}, numbers_of(there));
                          proof.conclude({x.first.distance > 0, x.first.is_unsigned_translation(x.origin)}, {back});
                        }),
                  state(theorem_5, example, by_being_explicit)}});
}

}  // namespace solidspec::proofs
