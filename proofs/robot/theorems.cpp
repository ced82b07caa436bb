#include "proofs/motion/replacement.hpp"
#include "proofs/robot/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/robot/wrist_theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace robot;

template <class Number>
using Sliding = Driven<Number, PrismaticJoint<Number>>;
template <class Number>
using Turning = Driven<Number, RevoluteJoint<Number>>;
template <class Number>
using BehindSlide = LaterLink<Number, PrismaticJoint<Number>>;
template <class Number>
using BehindTurn = LaterLink<Number, RevoluteJoint<Number>>;

void is_carried(Proof& proof, const Drive<Term>& drive, const LinkPair<Term>& old, const LinkPair<Term>& now) {
  const Rewrite link = replacing(proof, now.link, now.parent * (old.parent.inverse() * old.link)).rewrite;
  const Rewrite parent = replacing(proof, now.parent, drive(old.parent)).rewrite;
  const Transformation<Term> whole = drive.seat * (drive.step * drive.seat.inverse());
  const auto as_one_motion = [&](const Transformation<Term>& frame) {
    return proof.solve(drive(frame), whole * frame, {}, {naming(drive.step)}, numbers_of(whole));
  };
  proof.have(drive.carries(old.link, now.link), {}, {link, parent, as_one_motion(old.parent), as_one_motion(old.link)});
}

void by_composition(Proof& proof, const Carried<Term>& x) { is_carried(proof, x.drive, x.old, x.now); }

void by_cancelling_the_middle(Proof& proof, const ThreeLinks<Term>& x) {
  const Rewrite next = replacing(proof, x.now_next, x.now.link * (x.old.link.inverse() * x.old_next)).rewrite;
  const Rewrite link = replacing(proof, x.now.link, x.now.parent * (x.old.parent.inverse() * x.old.link)).rewrite;
  proof.conclude({}, {next, link});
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

void slides_as_defined(Proof& proof, const BehindSlide<Term>& pair) {
  is_carried(proof, pair.drive(), pair.old, pair.now);
  const Sliding<Term> x{pair.joint, pair.seat, pair.amount, pair.old.link, pair.now.link};
  const auto [now, factor] = replacing(proof, x.now, x.drive()(x.old));
  const Transformation<Term> moved = motion::motion_between<Term>({x.old, 0}, {x.now, 0});
  const Vector<Term> direction = x.seat.rotation(x.joint.bearing.direction);
  const Term scale = factor * x.seat.rotation.squared_norm() * x.old.rotation.squared_norm();
  proof.conclude({}, {proof.solve(moved, {{scale, Vector<Term>::Zero()}, direction * x.amount.size}, {}, {now},
                                  numbers_of(scale, direction))});
}

void turns_as_defined(Proof& proof, const BehindTurn<Term>& pair) {
  is_carried(proof, pair.drive(), pair.old, pair.now);
  const Turning<Term> x{pair.joint, pair.seat, pair.amount, pair.old.link, pair.now.link};
  const auto [now, factor] = replacing(proof, x.now, x.drive()(x.old));
  const Transformation<Term> moved = motion::motion_between<Term>({x.old, 0}, {x.now, 0});
  const Axis<Term> axis{x.seat.translation, x.seat.rotation(x.joint.bearing.direction)};
  const Term scale = factor * x.seat.rotation.squared_norm() * x.old.rotation.squared_norm();
  const Rewrite rotation = proof.solve(moved.rotation, x.amount.angle.about(axis).scaled(scale), {}, {now},
                                       numbers_of(scale, axis.direction));
  const Quaternion<Term> conjugated = x.seat.rotation * x.drive().step.rotation * x.seat.rotation.conjugate();
  const Rewrite by_steps = proof.solve(moved.rotation, conjugated.scaled(factor * x.old.rotation.squared_norm()), {},
                                       {now}, {factor * x.old.rotation.squared_norm()});
  const Rewrite translation = proof.solve<Vector<Term>>(moved.translation, axis.point - moved.rotation(axis.point), {},
                                                        {by_steps, now, naming(x.drive().step.rotation)});
  proof.conclude({}, {translation, rotation});
}

void by_undoing_the_drive(Proof& proof, const TurnedLink<Term>& x) {
  const Point<Term> local = x.direction * x.along;
  const Transformation<Term> seated = x.seat.inverse() * x.link;
  const Transformation<Term> turned = x.drive().step * seated;
  const std::array seen{(x.seat * turned).apply_inverse(x.on_axis()), turned.apply_inverse(local),
                        seated.apply_inverse(local), x.link.apply_inverse(x.on_axis())};
  proof.conclude({proof.have(vdm::equal(seen[0], seen[1]), {}, {naming(turned, local)}),
                  proof.have(vdm::equal(seen[1], seen[2]), {}, {naming(seated)}),
                  proof.have(vdm::equal(seen[2], seen[3]), {}, {naming(local)})},
                 {naming(seen)});
}

void one_slide_at_a_time(Proof& proof, const TwoSlides<Term>& x) {
  const Vector<Term> second = x.second_seat.rotation(x.second);
  const Term scale = x.second_seat.rotation.squared_norm();
  proof.conclude({}, {proof.solve(x.after_second(), {x.wrist.rotation.scaled(scale), x.wrist.translation + second}, {},
                                  {}, numbers_of(scale, second))});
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
  const Frame aside = Frame::translation_by({1, 0, 0});
  const Bearing<Rational> along_z{origin, {0, 0, 1}, 0, 2};
  const Amount<Rational> quarter{Rational(11) / 7, {1, 1}};
  const auto sliding = carried(Sliding<Rational>{{along_z, 0}, origin, {2, {1, 0}}, {}, {}});
  const auto turning = carried(Turning<Rational>{{along_z, 0, {1, 0}}, origin, quarter, {}, {}});
  const Drive<Rational> drive = turning.drive();
  const Carried<Rational> pair{drive, {origin, aside}, {drive(origin), drive(aside)}, aside, origin};
  const TwoRotations<Rational> x_then_y{{{1, {1, 0, 0}}, {0, 0, 0}}, {origin, {{1, {0, 1, 0}}, {0, 0, 0}}}, aside};
  const Frame slid = sliding.drive()(aside);
  const TurnedLink<Rational> turned{origin, {0, 0, 1}, quarter.angle, origin, aside, 2};

  Obligations all{
      state(translate_link_is_consistent_as_printed,
            carried(Sliding<Rational>{{along_z, 0}, origin, {3, {1, 0}}, {}, {}})),
      state(translate_link_is_consistent, sliding, by_adding_amounts<Sliding<Term>>),
      state(rotate_link_is_consistent_as_printed,
            carried(Turning<Rational>{{along_z, 0, {1, 0}}, origin, {2 * quarter.size, {0, 1}}, {}, {}})),
      state(rotate_link_is_consistent, turning, by_adding_amounts<Turning<Term>>),
      state(rotate_link_stays_connected, turned, by_undoing_the_drive),
      state(static_joint_is_kept, pair, by_staying_seated),
      state(induction_step, pair, by_composition),
      state(static_joints_chain, ThreeLinks<Rational>{pair.old, pair.now, slid, drive(slid)}, by_cancelling_the_middle),
      state(theorem_10_as_printed,
            BehindSlide<Rational>{sliding.joint, origin, sliding.amount, pair.old, {sliding.now, aside}}),
      state(theorem_10, BehindSlide<Rational>{sliding.joint, origin, sliding.amount, pair.old, {sliding.now, slid}},
            slides_as_defined),
      state(theorem_11_as_printed,
            BehindTurn<Rational>{turning.joint, origin, quarter, pair.old, {turning.now, aside}}),
      state(theorem_11, BehindTurn<Rational>{turning.joint, origin, quarter, pair.old, pair.now}, turns_as_defined),
      state(move_wrist_t_as_printed, OneTranslation<Rational>{{along_z, 2}, {0, 0, 1}}),
      state(slides_add_up, TwoSlides<Rational>{drive(aside), {1, 0, 0}, aside, {0, 0, 2}, aside}, one_slide_at_a_time),
      state(move_wrist_or_as_printed, x_then_y),
      state(move_wrist_or, x_then_y,
            [](Proof& proof, const TwoRotations<Term>& x) {
              const Transformation<Term> seen = x.second.seat.inverse() * x.wrist;
              const Transformation<Term> seat = x.first * x.second.seat;
              const Transformation<Term> again = seat.inverse() * (x.first * x.wrist);
              const Term scale = x.first.rotation.squared_norm();
              const Rewrite same =
                  proof.solve(again, {seen.rotation.scaled(scale), seen.translation}, {}, {}, numbers_of(seen));
              proof.conclude({}, {same});
            }),
      state(move_wrist_otr_as_printed, OneTranslation<Rational>{{along_z, 0}, {1, 0, 0}}),
      state(move_wrist_otrs_as_printed, x_then_y),
      state(turn_has_a_lever, turned)};
  for (const char* id : {"arm.translate-link", "arm.rotate-link", "arm.move-wrist-t", "arm.move-wrist-or",
                         "arm.move-wrist-otr", "arm.move-wrist-otrs", "forward", "inverse"}) {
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
