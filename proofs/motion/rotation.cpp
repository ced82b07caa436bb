#include "model/motion/motions.hpp"
#include "proofs/motion/motion_examples.hpp"
#include "proofs/motion/obligations.hpp"
#include "proofs/motion/rotation_steps.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/motion/rotation_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace motion;

using AnyRotations = Rotations<Term>;

Rotation<Rational> rotation(const Axis<Rational>& axis, const Angle<Rational>& angle) {
  return {axis, angle, Transformation<Rational>::rotation_about(axis.point, angle.about(axis))};
}

Rotations<Rational> rotations(const Rotation<Rational>& first, const Rotation<Rational>& second,
                              const Rotation<Rational>& third) {
  const Point<Rational> p{1, 2, 3};
  return {{0, 0, 0},
          first,
          second,
          third,
          p,
          {2, 0, 1},
          motion::model::circle_pt_axis(PointAndAxis<Rational>{p, first.axis})};
}

void circles_are_kept(Proof& proof, const AnyRotations& x) {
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

void nothing_slides(Proof& proof, const AnyRotations& x) {
  const AboutAxis about(proof, x.first);
  const Quaternion<Term>& q = x.first.motion.rotation;
  proof.have(q.v.dot(x.first.motion.translation) == 0, {}, about.rewrites());
  const Formula has_length = proof.have(x.first.axis.squared_unit() > 0, {vdm::is_valid(x.first.axis)});
  const Formula rotations = proof.have(q.v.dot(q.v) != 0,
                                       {about.cosine_is_given(x.origin), has_length, x.first.angle.is_positive(),
                                        proof.have(q.squared_norm() != 0, {vdm::is_valid(q)})},
                                       {naming(q.v.dot(q.v), x.first.axis.squared_unit())});
  proof.conclude({rotations});
}

void splits_at_the_origin(Proof& proof, const AnyRotations& x) {
  const AboutAxis about(proof, x.first);
  const Rewrite cosine =
      proof.solve(x.first.angle.cosine(x.first.axis), about.cosine(), {about.cosine_is_given(x.origin)}, {});
  proof.conclude({}, Rewrites{cosine} + about.rewrites());
}

void by_reversing_both(Proof& proof, const AnyRotations& x) {
  const Angle<Term>& angle = x.first.angle;
  proof.have(!(angle.run * -angle.rise < 0), {angle.run * angle.rise < 0});
  proof.conclude({}, AboutAxis(proof, x.first).made_explicit(x.origin).rewrites);
}

struct Composition {
  Rewrites each;     ///< The two motions in terms of their axes and angles.
  Rewrite rotation;  ///< The rotation of both, as a multiple of their `sum`.
  Term factor;
};

Composition composed(Proof& proof, const AnyRotations& x) {
  const auto first = AboutAxis(proof, x.first).made_explicit(x.origin);
  const auto second = AboutAxis(proof, x.second).made_explicit(x.midway());
  const Rewrites each = first.rewrites + second.rewrites;
  const Term factor = first.factor * second.factor;
  return {each, proof.solve(x.both().rotation, x.sum().scaled(factor), {}, each, numbers_of(factor, x.sum())), factor};
}

void angles_add(Proof& proof, const AnyRotations& x) {
  const Composition both = composed(proof, x);
  const Rewrite centres{numbers_of(x.first.axis.point, x.second.axis.point), numbers_of(x.origin, x.origin), {}};
  const Rewrite translation = proof.solve<Vector<Term>>(x.both().translation, x.origin - x.both().rotation(x.origin),
                                                        {}, {both.each[0], both.each[2], centres});
  proof.assuming(!is_zero(x.sum().v),
                 [&] { return proof.have(x.whole().is_rotation(x.origin), {}, {translation, both.rotation}); });
  proof.assuming(is_zero(x.sum().v), [&] {
    return proof.have(x.standstill().is_rotation(x.origin), {},
                      {translation, both.rotation, {numbers_of(x.sum().v), {0, 0, 0}, {}}});
  });
}

void half_angles(Proof& proof, const AnyRotations& x) {
  const Composition both = composed(proof, x);
  const AboutAxis whole(proof, x.whole_as_third());
  const Rewrite given =
      proof.solve(x.third.angle.cosine(x.third.axis), whole.cosine(), {whole.cosine_is_given(x.origin)}, {});
  const Quaternion<Term> sum = x.sum();
  const Rewrite plain = proof.solve(whole.cosine(), 2 * sum.w * sum.w / sum.squared_norm() - 1, {}, {both.rotation});
  proof.conclude({}, {given, plain});
}

void is_a_screw(Proof& proof, const AnyRotations& x) {
  const Transformation<Term> both = x.both();
  proof.assuming(!is_zero(both.rotation.v), [&] {
    const auto [rotation, slide] = Screw<Term>::of(both);
    const Formula parts = proof.have(rotation.is_rotation(x.origin) && slide.is_translation(rotation.motion(x.origin)),
                                     {}, {naming(rotation.axis.point, slide.distance), naming(both)});
    return parts && proof.have(same_transformation(slide.motion * rotation.motion, both), {}, {naming(both)});
  });
  proof.assuming(is_zero(both.rotation.v), [&] {
    return proof.have(keeps_directions(both, x.origin), {},
                      {{numbers_of(both.rotation.v), {0, 0, 0}, {}}, naming(both)});
  });
}

void slides_by_skewness(Proof& proof, const AnyRotations& x) {
  const Composition both = composed(proof, x);
  const Term slide = x.both().rotation.v.dot(x.both().translation);
  const Formula product =
      proof.have(slide == -2 * both.factor * x.first.angle.rise * x.second.angle.rise * x.skewness(), {}, both.each);
  const Formula is_multiple =
      proof.have(both.factor != 0, {vdm::is_valid(x.first.motion), vdm::is_valid(x.second.motion)}, both.each);
  proof.conclude({product, is_multiple}, {naming(slide, both.factor, x.skewness())});
}

}  // namespace

Obligations rotation_obligations() {
  const Angle<Rational> quarter{1, 1};
  const Rotation<Rational> about_x = rotation({{0, 0, 0}, {1, 0, 0}}, quarter);
  const Rotation<Rational> about_y = rotation({{0, 0, 0}, {0, 1, 0}}, quarter);
  const Rotation<Rational> undoing = rotation({{0, 0, 0}, {-1, 0, 0}}, quarter);
  const Rotation<Rational> skew = rotation({{0, 0, 1}, {0, 1, 0}}, quarter);
  const Rotations<Rational> meeting = rotations(about_x, about_y, rotation({{0, 0, 0}, {1, 1, -1}}, quarter));
  const Rotations<Rational> apart = rotations(skew, about_x, skew);
  const Rotations<Rational> there_and_back = rotations(about_x, undoing, undoing);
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
              [](Proof& proof, const AnyRotations& x) {
                const Rewrites first = AboutAxis(proof, x.first).made_explicit(x.origin).rewrites;
                proof.conclude({}, first + AboutAxis(proof, x.rival()).made_explicit(x.origin).rewrites);
              }),
        state(rotation_refines_the_print, rotations(rotation(skew.axis, -quarter), about_x, skew), by_reversing_both),
        state(theorem_6_as_printed, meeting),
        state(theorem_6, apart,
              [](Proof& proof, const AnyRotations& x) {
                proof.conclude(
                    {}, Rewrites{naming(x.midway())} + AboutAxis(proof, x.first).made_explicit(x.origin).rewrites);
              }),
        state(lemma_1, meeting,
              [](Proof& proof, const AnyRotations& x) {
                const AboutAxis about(proof, x.first);
                const Rotation<Term>& t = x.first;
                proof.conclude({about.angle_at(x.point), about.angle_at(x.other)},
                               {naming(about.cosine(), about.scaled_sine(), t.axis.remoteness(x.point),
                                       t.axis.remoteness(x.other), t.cosine_at(x.point), t.cosine_at(x.other),
                                       t.scaled_sine_at(x.point), t.scaled_sine_at(x.other))});
              }),
        state(lemma_2, apart, splits_at_the_origin),
        state(theorem_7, apart,
              [](Proof& proof, const AnyRotations& x) {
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
