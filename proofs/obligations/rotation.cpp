#include "solidspec/model/motion/motions.hpp"
#include "solidspec/proofs/engine/standard.hpp"
#include "solidspec/proofs/obligations/motion_examples.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/proofs/obligations/rotation_steps.hpp"
#include "solidspec/spec/motion/rotation_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace motion;

using AnyTurns = Turns<Term>;

Turn<Rational> turn(const Axis<Rational>& axis, const Angle<Rational>& angle) {
  return {axis, angle, Transformation<Rational>::turn_about(axis.point, angle.about(axis))};
}

Turns<Rational> turns(const Turn<Rational>& first, const Turn<Rational>& second, const Turn<Rational>& third) {
  const Point<Rational> p{1, 2, 3};
  return {{0, 0, 0},
          first,
          second,
          third,
          p,
          {2, 0, 1},
          motion::model::circle_pt_axis(PointAndAxis<Rational>{p, first.axis})};
}

void circles_are_kept(Proof& proof, const AnyTurns& x) {
  const AboutAxis about(proof, x.first);
  const Axis<Term>& axis = x.first.axis;
  const Vector<Term> radius = x.point - x.circle.centre;
  const Vector<Term> moved = x.first.motion(x.point) - x.circle.centre;
  const Vector<Term> offset = x.circle.centre - axis.point;
  const Term height = offset.dot(axis.direction) / axis.squared_unit();
  const Formula multiple = proof.have(vdm::equal<Vector<Term>>(offset, axis.direction * height),
                                      {is_zero(axis.tangent_at(x.circle.centre))}, {naming(offset)});
  const Rewrite centre =
      proof.solve<Point<Term>>(x.circle.centre, axis.point + axis.direction * height, {multiple}, {}, {height});
  proof.have(moved.dot(axis.direction) == radius.dot(axis.direction) && moved.dot(moved) == radius.dot(radius), {},
             Rewrites{centre} + about.rewrites());
}

void nothing_slides(Proof& proof, const AnyTurns& x) {
  const AboutAxis about(proof, x.first);
  const Quaternion<Term>& q = x.first.motion.turn;
  proof.have(q.v.dot(x.first.motion.shift) == 0, {}, about.rewrites());
  const Formula has_length = proof.have(x.first.axis.squared_unit() > 0, {vdm::is_valid(x.first.axis)});
  const Formula turns = proof.have(q.v.dot(q.v) != 0,
                                   {about.cosine_is_given(x.origin), has_length, x.first.angle.is_positive(),
                                    proof.have(q.squared_norm() != 0, {vdm::is_valid(q)})},
                                   {naming(q.v.dot(q.v), x.first.axis.squared_unit())});
  proof.conclude({turns});
}

void splits_at_the_origin(Proof& proof, const AnyTurns& x) {
  const AboutAxis about(proof, x.first);
  const Rewrite cosine =
      proof.solve(x.first.angle.cosine(x.first.axis), about.cosine(), {about.cosine_is_given(x.origin)}, {});
  proof.conclude({}, Rewrites{cosine} + about.rewrites());
}

struct Composition {
  Rewrites each;  ///< The two motions in terms of their axes and angles.
  Rewrite turn;   ///< The turn of both, as a multiple of their `sum`.
  Term factor;
};

Composition composed(Proof& proof, const AnyTurns& x) {
  const auto first = AboutAxis(proof, x.first).made_explicit(x.origin);
  const auto second = AboutAxis(proof, x.second).made_explicit(x.midway());
  const Rewrites each = first.rewrites + second.rewrites;
  const Term factor = first.factor * second.factor;
  return {each, proof.solve(x.both().turn, x.sum().scaled(factor), {}, each, numbers_of(factor, x.sum())), factor};
}

void angles_add(Proof& proof, const AnyTurns& x) {
  const Composition both = composed(proof, x);
  const Rewrite centres{numbers_of(x.first.axis.point, x.second.axis.point), numbers_of(x.origin, x.origin), {}};
  const Rewrite shift = proof.solve<Vector<Term>>(x.both().shift, x.origin - x.both().turn(x.origin), {},
                                                  {both.each[0], both.each[2], centres});
  proof.assuming(!is_zero(x.sum().v),
                 [&] { return proof.have(x.whole().is_rotation(x.origin), {}, {shift, both.turn}); });
  proof.assuming(is_zero(x.sum().v), [&] {
    return proof.have(x.standstill().is_rotation(x.origin), {},
                      {shift, both.turn, {numbers_of(x.sum().v), {0, 0, 0}, {}}});
  });
}

void half_angles(Proof& proof, const AnyTurns& x) {
  const Composition both = composed(proof, x);
  const AboutAxis whole(proof, x.whole_as_third());
  const Rewrite given =
      proof.solve(x.third.angle.cosine(x.third.axis), whole.cosine(), {whole.cosine_is_given(x.origin)}, {});
  const Quaternion<Term> sum = x.sum();
  const Rewrite plain = proof.solve(whole.cosine(), 2 * sum.w * sum.w / sum.squared_norm() - 1, {}, {both.turn});
  proof.conclude({}, {given, plain});
}

void is_a_screw(Proof& proof, const AnyTurns& x) {
  const Transformation<Term> both = x.both();
  proof.assuming(!is_zero(both.turn.v), [&] {
    const auto [turn, slide] = Screw<Term>::of(both);
    const Formula parts = proof.have(turn.is_rotation(x.origin) && slide.is_translation(turn.motion(x.origin)), {},
                                     {naming(turn.axis.point, slide.distance), naming(both)});
    return parts && proof.have(same_transformation(slide.motion * turn.motion, both), {}, {naming(both)});
  });
  proof.assuming(is_zero(both.turn.v), [&] {
    return proof.have(keeps_directions(both, x.origin), {}, {{numbers_of(both.turn.v), {0, 0, 0}, {}}, naming(both)});
  });
}

void slides_by_skewness(Proof& proof, const AnyTurns& x) {
  const Composition both = composed(proof, x);
  const Term slide = x.both().turn.v.dot(x.both().shift);
  const Formula product =
      proof.have(slide == -2 * both.factor * x.first.angle.rise * x.second.angle.rise * x.skewness(), {}, both.each);
  const Formula is_multiple =
      proof.have(both.factor != 0, {vdm::is_valid(x.first.motion), vdm::is_valid(x.second.motion)}, both.each);
  proof.conclude({product, is_multiple}, {naming(slide, both.factor, x.skewness())});
}

}  // namespace

Obligations rotation_obligations() {
  const Angle<Rational> quarter{1, 1};
  const Turn<Rational> about_x = turn({{0, 0, 0}, {1, 0, 0}}, quarter);
  const Turn<Rational> about_y = turn({{0, 0, 0}, {0, 1, 0}}, quarter);
  const Turn<Rational> undoing = turn({{0, 0, 0}, {-1, 0, 0}}, quarter);
  const Turn<Rational> skew = turn({{0, 0, 1}, {0, 1, 0}}, quarter);
  const Turns<Rational> meeting = turns(about_x, about_y, turn({{0, 0, 0}, {1, 1, -1}}, quarter));
  const Turns<Rational> apart = turns(skew, about_x, skew);
  const Turns<Rational> there_and_back = turns(about_x, undoing, undoing);
  const PointAndAxis<Rational> circled{{1, 2, 3}, skew.axis};
  const RotateInput<Rational> input{example_solid(), skew.axis, {2, -1}};
  const std::vector<std::string> no_slide{rotation_does_not_slide.clause.id};
  return joined(
      {Standard(circle_pt_axis)
           .all(motion::model::circle_pt_axis,
                Application<PointAndAxis<Rational>, Circle<Rational>>{circled, motion::model::circle_pt_axis(circled)}),
       Standard(rotate).all(
           motion::model::rotate,
           Application<RotateInput<Rational>, RigidSolid<Rational>>{input, motion::model::rotate(input)}),
       {state(rotation_keeps_every_circle, apart, circles_are_kept),
        state(rotation_does_not_slide, apart, nothing_slides), state(rotation_is_unique_as_printed, there_and_back),
        state(rotation_is_unique, apart,
              [](Proof& proof, const AnyTurns& x) {
                const Rewrites first = AboutAxis(proof, x.first).made_explicit(x.origin).rewrites;
                proof.conclude({}, first + AboutAxis(proof, x.rival()).made_explicit(x.origin).rewrites);
              }),
        state(theorem_6_as_printed, meeting),
        state(theorem_6, apart,
              [](Proof& proof, const AnyTurns& x) {
                proof.conclude(
                    {}, Rewrites{naming(x.midway())} + AboutAxis(proof, x.first).made_explicit(x.origin).rewrites);
              }),
        state(lemma_1, meeting,
              [](Proof& proof, const AnyTurns& x) {
                const AboutAxis about(proof, x.first);
                const Turn<Term>& t = x.first;
                proof.conclude({about.angle_at(x.point), about.angle_at(x.other)},
                               {naming(about.cosine(), about.scaled_sine(), t.axis.remoteness(x.point),
                                       t.axis.remoteness(x.other), t.cosine_at(x.point), t.cosine_at(x.other),
                                       t.scaled_sine_at(x.point), t.scaled_sine_at(x.other))});
              }),
        state(lemma_2, apart, splits_at_the_origin),
        state(theorem_7, apart,
              [](Proof& proof, const AnyTurns& x) {
                const AboutAxis about(proof, x.first);
                const Rewrite cosine = proof.solve(x.first.angle.cosine(x.first.axis), about.cosine(),
                                                   {about.cosine_is_given(x.origin)}, {});
                proof.conclude({about.angle_at(x.point)}, {cosine});
              }),
        resting_on(no_slide, state(theorem_8_as_printed, there_and_back)), state(theorem_8, meeting, angles_add),
        state(half_angle_formula, meeting, half_angles), of_kind(Kind::existence, state(theorem_8_corollary, meeting)),
        resting_on(no_slide, state(theorem_9_as_printed, apart)), state(theorem_9, apart, is_a_screw),
        state(theorem_9_slide, apart, slides_by_skewness)}});
}

}  // namespace solidspec::proofs
