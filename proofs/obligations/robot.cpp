#include "solidspec/proofs/engine/stating.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/spec/robot/wrist_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace robot;

template <class Number>
using Sliding = Driven<Number, PrismaticJoint<Number>>;
template <class Number>
using Turning = Driven<Number, RevoluteJoint<Number>>;

struct Replacement {
  Rewrite rewrite;
  Term factor;
};

/// From the known fact that a is the same transformation as b: a in terms of b and one factor.
Replacement replacing(Proof& proof, const Transformation<Term>& a, const Transformation<Term>& b) {
  const Quaternion<Term> between = a.turn.conjugate() * b.turn;
  const Term norm = b.turn.squared_norm();
  const Term factor = between.w / norm;
  const Quaternion<Term> rest = (b.turn * Quaternion<Term>{0, -between.v}).scaled(1 / norm);
  const Quaternion<Term> multiple = b.turn.scaled(factor);
  const Formula split =
      proof.have(vdm::equal(a.turn, {multiple.w + rest.w, multiple.v + rest.v}), {}, {naming(b.turn)});
  const Formula no_rest =
      proof.have(vdm::equal(rest, {}), {}, {{numbers_of(between.v), {0, 0, 0}, {}}, naming(b.turn)});
  return {proof.solve(a, {multiple, b.shift}, {split, no_rest, vdm::equal(a.shift, b.shift)}, {}, {factor}), factor};
}

void by_composition(Proof& proof, const Carried<Term>& x) {
  const Transformation<Term> between = x.old.parent.inverse() * x.old.link;
  const Rewrite link = replacing(proof, x.now.link, x.now.parent * between).rewrite;
  const Rewrite parent = replacing(proof, x.now.parent, x.drive(x.old.parent)).rewrite;
  proof.conclude({}, {link, parent});
}

void by_staying_seated(Proof& proof, const Carried<Term>& x) {
  const Rewrite link = replacing(proof, x.now.link, x.now.parent * (x.old.parent.inverse() * x.old.link)).rewrite;
  const Rewrite seated = replacing(proof, x.old.link, x.old.parent * x.mount * x.displacement).rewrite;
  proof.conclude({}, {link, seated});
}

template <class Case>
void by_adding_amounts(Proof& proof, const Case& x) {
  const Rewrite now = replacing(proof, x.now, x.drive()(x.old)).rewrite;
  const Rewrite old = replacing(proof, x.old, x.seat * x.joint.displacement()).rewrite;
  proof.have(sits_on(x.now, x.seat, x.joint.advanced(x.amount).displacement()), {}, {now, old});
}

void slides_as_defined(Proof& proof, const Sliding<Term>& x) {
  const auto [now, factor] = replacing(proof, x.now, x.drive()(x.old));
  const Transformation<Term> moved = motion::motion_between<Term>({x.old, 0}, {x.now, 0});
  const Vector<Term> direction = x.seat.turn(x.joint.bearing.direction);
  const Term scale = factor * x.seat.turn.squared_norm() * x.old.turn.squared_norm();
  proof.conclude({}, {proof.solve(moved, {{scale, Vector<Term>::Zero()}, direction * x.amount.size}, {}, {now},
                                  numbers_of(scale, direction))});
}

void turns_as_defined(Proof& proof, const Turning<Term>& x) {
  const auto [now, factor] = replacing(proof, x.now, x.drive()(x.old));
  const Transformation<Term> moved = motion::motion_between<Term>({x.old, 0}, {x.now, 0});
  const Axis<Term> axis{x.seat.shift, x.seat.turn(x.joint.bearing.direction)};
  const Term scale = factor * x.seat.turn.squared_norm() * x.old.turn.squared_norm();
  const Rewrite turn =
      proof.solve(moved.turn, x.amount.angle.about(axis).scaled(scale), {}, {now}, numbers_of(scale, axis.direction));
  const Quaternion<Term> conjugated = x.seat.turn * x.drive().step.turn * x.seat.turn.conjugate();
  const Rewrite by_steps = proof.solve(moved.turn, conjugated.scaled(factor * x.old.turn.squared_norm()), {}, {now},
                                       {factor * x.old.turn.squared_norm()});
  const Rewrite shift = proof.solve<Vector<Term>>(moved.shift, axis.point - moved.turn(axis.point), {},
                                                  {by_steps, now, naming(x.drive().step.turn)});
  proof.conclude({}, {shift, turn});
}

template <class Case>
Case carried(Case example) {
  example.old = example.seat * example.joint.displacement();
  example.now = example.drive()(example.old);
  return example;
}

}  // namespace

Obligations robot_obligations() {
  using Frame = Transformation<Rational>;
  const Frame origin = Frame::identity();
  const Frame aside = Frame::shift_by({1, 0, 0});
  const Bearing<Rational> along_z{origin, {0, 0, 1}, 0, 2};
  const Amount<Rational> quarter{Rational(11) / 7, {1, 1}};
  const auto sliding = carried(Sliding<Rational>{{along_z, 0}, origin, {2, {1, 0}}, {}, {}});
  const auto turning = carried(Turning<Rational>{{along_z, 0, {1, 0}}, origin, quarter, {}, {}});
  const Drive<Rational> drive = turning.drive();
  const Carried<Rational> pair{drive, {origin, aside}, {drive(origin), drive(aside)}, aside, origin};
  const TwoTurns<Rational> x_then_y{{{1, {1, 0, 0}}, {0, 0, 0}}, {origin, {{1, {0, 1, 0}}, {0, 0, 0}}}, aside};
  const std::vector<std::string> by_induction{induction_step.clause.id};
  const std::vector<std::string> with_the_rest{static_joint_is_kept.clause.id};

  Obligations all{
      state(translate_link_is_consistent_as_printed,
            carried(Sliding<Rational>{{along_z, 2}, origin, sliding.amount, {}, {}})),
      resting_on(with_the_rest, state(translate_link_is_consistent, sliding, by_adding_amounts<Sliding<Term>>)),
      state(rotate_link_is_consistent_as_printed,
            carried(Turning<Rational>{{along_z, quarter.size, quarter.angle}, origin, quarter, {}, {}})),
      resting_on(with_the_rest, state(rotate_link_is_consistent, turning, by_adding_amounts<Turning<Term>>)),
      state(static_joint_is_kept, pair, by_staying_seated),
      state(induction_step, pair, by_composition),
      state(theorem_10_as_printed, Sliding<Rational>{sliding.joint, origin, sliding.amount, aside, aside}),
      resting_on(by_induction, state(theorem_10, sliding, slides_as_defined)),
      state(theorem_11_as_printed, Turning<Rational>{turning.joint, origin, quarter, aside, aside}),
      resting_on(by_induction, state(theorem_11, turning, turns_as_defined)),
      state(move_wrist_t_as_printed, OneSlide<Rational>{{along_z, 2}, {0, 0, 1}}),
      state(move_wrist_or_as_printed, x_then_y),
      state(move_wrist_or, x_then_y,
            [](Proof& proof, const TwoTurns<Term>& x) {
              const Transformation<Term> seen = x.second.seat.inverse() * x.wrist;
              const Transformation<Term> seat = x.first * x.second.seat;
              const Transformation<Term> again = seat.inverse() * (x.first * x.wrist);
              const Term scale = x.first.turn.squared_norm();
              const Rewrite same = proof.solve(again, {seen.turn.scaled(scale), seen.shift}, {}, {}, numbers_of(seen));
              proof.conclude({}, {same});
            }),
      state(move_wrist_otr_as_printed, OneSlide<Rational>{{along_z, 0}, {1, 0, 0}}),
      state(move_wrist_otrs_as_printed, x_then_y)};
  for (const char* id : {"arm.translate-link", "arm.rotate-link", "forward", "inverse"}) {
    for (const Kind kind : {Kind::satisfiability, Kind::definedness}) {
      all.push_back(
          {.clause = standard_clause(kind, id, {}, {}),
           .kind = kind,
           .omission = "the reference model walks a chain of any length, which cannot be run on symbolic values"});
    }
  }
  return all;
}

}  // namespace solidspec::proofs
