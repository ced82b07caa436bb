#include "solidspec/model/motion/motions.hpp"
#include "solidspec/proofs/engine/standard.hpp"
#include "solidspec/proofs/obligations/motion_examples.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/spec/motion/translation_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace motion;

using Any = Slides<Term>;

/// A motion that keeps directions does not turn.
Rewrite unturned(Proof& proof, const Transformation<Term>& motion, const Point<Term>& origin) {
  const auto [x, y, z] = unit_vectors<Term>();
  Formula kept = true;
  for (const Vector<Term>& step : std::array<Vector<Term>, 4>{x, y, z, x + y + z}) {
    const Vector<Term> image = motion(origin + step) - motion(origin);
    const Vector<Term> moved = (origin + step) - origin;
    const Rewrite plain =
        proof.solve<std::array<Vector<Term>, 2>>({image, moved}, {motion.turn(step), step}, {}, {naming(origin)});
    kept = kept && proof.have(parallel(step, motion.turn(step)), {keeps_directions(motion, origin)}, {plain});
  }
  return proof.solve<Vector<Term>>(motion.turn.v, Vector<Term>::Zero(), {kept, vdm::is_valid(motion)}, {});
}

/// A motion that meets the signed contract is a shift by the slide's vector.
Rewrites explicit_shift(Proof& proof, const Slide<Term>& slide, const Point<Term>& origin) {
  const Rewrite no_turn = unturned(proof, slide.motion, origin);
  const Rewrite travel = proof.solve(slide.travel(origin), slide.motion.shift, {}, {naming(origin), no_turn});
  const Formula contract = parallel(slide.travel(origin), slide.axis.direction) &&
                           slide.travel(origin).dot(slide.axis.direction) == slide.distance * slide.axis.squared_unit();
  return {no_turn, proof.solve(slide.motion.shift, slide.vector(), {contract, vdm::is_valid(slide.axis)}, {travel})};
}

void by_not_turning(Proof& proof, const Any& x) { proof.conclude({}, {unturned(proof, x.first.motion, x.origin)}); }

void by_commuting(Proof& proof, const Any& x) {
  const Rewrites no_turns{unturned(proof, x.first.motion, x.origin), unturned(proof, x.second.motion, x.midway())};
  const std::array travels{x.first.travel(x.second.motion(x.origin)), x.second.travel(x.origin)};
  const Rewrite same = proof.solve(travels, {x.first.travel(x.origin), x.second.travel(x.midway())}, {}, no_turns);
  proof.have(keeps_directions(x.second.motion, x.origin) &&
                 keeps_directions(x.first.motion, x.second.motion(x.origin)) &&
                 same_transformation(x.second.motion * x.first.motion, x.first.motion * x.second.motion),
             {}, no_turns);
  proof.conclude({x.first.is_unsigned_translation(x.origin), x.second.is_unsigned_translation(x.midway())}, {same});
}

Slide<Rational> slide(const Vector<Rational>& direction, int distance) {
  return {{{0, 0, 0}, direction}, distance, Transformation<Rational>::shift_by(direction * Rational(distance))};
}

}  // namespace

Obligations translation_obligations() {
  const Slide<Rational> forward = slide({1, 0, 0}, 2);
  const Slides<Rational> example{{0, 0, 0}, forward, slide({0, 3, 4}, 1), forward.motion, {1, 2, 3}};
  const Slides<Rational> there_and_back{{0, 0, 0}, forward, slide({-1, 0, 0}, 2), forward.motion.inverse(), {}};
  const TranslateInput<Rational> input{example_solid(), {{1, 0, 0}, {0, 3, 4}}, -2};
  return joined({Standard(translate).all(motion::model::translate,
                                         Application<TranslateInput<Rational>, RigidSolid<Rational>>{
                                             input, motion::model::translate(input)}),
                 {state(translation_keeps_every_line, example, by_not_turning),
                  state(translation_is_unique_as_printed, there_and_back),
                  state(translation_is_unique, example,
                        [](Proof& proof, const Any& x) {
                          const Rewrites first = explicit_shift(proof, x.first, x.origin);
                          proof.conclude({}, first + explicit_shift(proof, x.rival_slide(), x.origin));
                        }),
                  state(theorem_3, example, by_not_turning), state(theorem_4_as_printed, there_and_back),
                  state(theorem_4, example,
                        [](Proof& proof, const Any& x) {
                          const Rewrites first = explicit_shift(proof, x.first, x.origin);
                          const Rewrites both = first + explicit_shift(proof, x.second, x.midway());
                          const Rewrite travel =
                              proof.solve(x.whole(x.sum(), 1).travel(x.origin), x.sum(), {}, both, numbers_of(x.sum()));
                          proof.conclude({}, Rewrites{travel} + both);
                        }),
                  state(theorem_4_corollary, example, by_commuting), state(theorem_5_as_printed, example),
                  state(theorem_5_reversed, example,
                        [](Proof& proof, const Any& x) {
                          const Rewrite no_turn = unturned(proof, x.first.motion, x.origin);
                          proof.have(keeps_directions(x.first.motion.inverse(), x.midway()), {}, {no_turn});
                          const Vector<Term> there = x.first.travel(x.origin);
                          const Rewrite back = proof.solve<Vector<Term>>(x.first.back().travel(x.midway()), -there, {},
                                                                         {no_turn}, numbers_of(there));
                          proof.conclude({x.first.distance > 0, x.first.is_unsigned_translation(x.origin)}, {back});
                        }),
                  state(theorem_5, example, [](Proof& proof, const Any& x) {
                    proof.conclude({}, explicit_shift(proof, x.first, x.origin));
                  })}});
}

}  // namespace solidspec::proofs
