#include "spec/robot/wrist.hpp"

#include <algorithm>
#include <set>

#include "spec/robot/wrist_call.hpp"
#include "spec/thesis.hpp"

namespace solidspec::robot {
namespace {

const Frame& wrist_of(const Robot& robot) { return robot.arm.gripper.wrist.geometry.frame; }

/// A predicate on one stage, as one on them all.
auto in_each_step(vdm::Truth (*holds)(const Stage&)) {
  return [holds](const WristCall& call) {
    return vdm::for_all(vdm::indices(call.stages), [&](std::size_t t) {
      vdm::Truth truth = holds(call.stages[t]);
      if (truth) return truth;
      return vdm::or_else(false, [&] {
        return vdm::Witness{fmt::format("false for step {}, {}", t + 1, vdm::show(call.stages[t].step)),
                            {place_of(call.stages[t].from.translation), place_of(call.stages[t].to.translation)}};
      });
    });
  };
}

bool are_distinct_joints(const auto& moves) {
  std::set<std::size_t> seen;
  return std::ranges::all_of(moves, [&](const auto& move) { return seen.insert(move.joint).second; });
}

bool lists_prismatic_joints(const WristCall& call) {
  return call.has_its_joints && call.command.steps[0].turns.empty() &&
         are_distinct_joints(call.command.steps[0].slides);
}

bool lists_revolute_joints(const WristCall& call) {
  return call.has_its_joints && call.command.steps[0].slides.empty() &&
         are_distinct_joints(call.command.steps[0].turns);
}

bool activates_one_link(const WristCall& call) {
  const auto is_single = [](const WristStep& step) { return step.slides.size() + step.turns.size() == 1; };
  return call.has_its_joints && std::ranges::all_of(call.command.steps, is_single);
}

bool activates_some_links(const WristCall& call) {
  const std::vector<Joint>& joints = call.old.arm.joints;
  const auto slides = [](const Joint& joint) { return std::holds_alternative<PrismaticJoint<Rational>>(joint); };
  const auto prismatic = static_cast<std::size_t>(std::ranges::count_if(joints, slides));
  return call.has_its_joints && std::ranges::all_of(call.command.steps, [&](const WristStep& step) {
           return step.slides.size() <= prismatic && step.turns.size() <= joints.size() - prismatic &&
                  step.slides.size() + step.turns.size() != 0;
         });
}

bool leads_to_the_destination(const WristCall& call) {
  return same_transformation(call.command.path.front(), wrist_of(call.old)) &&
         same_transformation(call.command.path.back(), call.command.destination);
}

bool is_at_most_max_displ(const Vector<Rational>& v, const Bearing<Rational>& bearing) {
  return bearing.high >= 0 && v.dot(v) <= bearing.high * bearing.high * bearing.axis().squared_unit();
}

vdm::Truth slides_are_short_enough(const Stage& s) {
  return vdm::for_all(s.step.slides,
                      [&](const JointSlide& each) { return is_at_most_max_displ(each.vector, s.bearing(each.joint)); });
}

vdm::Truth slides_are_along_axes(const Stage& s) {
  return vdm::for_all(s.step.slides,
                      [&](const JointSlide& each) { return parallel(each.vector, s.bearing(each.joint).direction); });
}

vdm::Truth turns_are_small_enough(const Stage& s) {
  return vdm::for_all(s.step.turns,
                      [&](const JointTurn& each) { return each.amount.size <= s.bearing(each.joint).high; });
}

/// A turn counts with the displacement of the origin of its own second link.
vdm::Truth vectors_add_up(const Stage& s) {
  Vector<Rational> sum(0, 0, 0);
  for (const JointSlide& each : s.step.slides) sum = sum + s.in_base(s.second_link(each.joint).rotation(each.vector));
  for (const JointTurn& each : s.step.turns) {
    const Axis<Rational> axis = s.axis(each.joint);
    const Vector<Rational> radius = s.second_link(each.joint).translation - axis.point;
    sum = sum + s.in_base(Vector<Rational>(each.amount.angle.about(axis)(radius) - radius));
  }
  return vdm::equal(sum, s.in_base(s.travel()));
}

/// About x, about y and about z.
using Turns = std::array<Quaternion<Rational>, 3>;

Turns turns_of(const Components& components) {
  const auto& [x, y, z] = components;
  return {{{x.run, {x.rise, 0, 0}}, {y.run, {0, y.rise, 0}}, {z.run, {0, 0, z.rise}}}};
}

bool make_up(const Turns& turns, const Quaternion<Rational>& change) {
  return same_rotation(turns[2] * turns[1] * turns[0], change);
}

vdm::Truth components_are_right(const Stage& s) {
  return vdm::for_all(s.step.turns, [&](const JointTurn& each) {
    return make_up(turns_of(each.components), s.in_base(each.amount.angle.about(s.axis(each.joint))));
  });
}

/// Angles about one axis add as their quaternions multiply.
vdm::Truth components_add_up(const Stage& s) {
  Turns sums;
  sums.fill(Quaternion<Rational>::identity());
  for (const JointTurn& each : s.step.turns)
    std::ranges::transform(sums, turns_of(each.components), sums.begin(), std::multiplies());
  return make_up(sums, s.in_base(s.change_in_orientation()));
}

vdm::Truth one_joint_slides_so(const Stage& s) {
  return vdm::implies(same_rotation(s.from.rotation, s.to.rotation), [&]() -> vdm::Truth {
    return vdm::exists_one(vdm::indices(s.robot.arm.joints), [&](std::size_t k) {
      return std::holds_alternative<PrismaticJoint<Rational>>(s.robot.arm.joints[k]) &&
             parallel(s.axis(k).direction, s.travel()) && is_at_most_max_displ(s.travel(), s.bearing(k));
    });
  });
}

/// θ in radians is the size of the step's turn, which `reachable` ties to the poses.
vdm::Truth one_joint_turns_so(const Stage& s) {
  return vdm::implies(!same_rotation(s.from.rotation, s.to.rotation), [&]() -> vdm::Truth {
    return vdm::exists_one(vdm::indices(s.robot.arm.joints), [&](std::size_t k) {
      return std::holds_alternative<RevoluteJoint<Rational>>(s.robot.arm.joints[k]) && !s.step.turns.empty() &&
             parallel(s.axis(k).direction, s.change_in_orientation().v) &&
             abs(s.step.turns[0].amount.size) <= s.bearing(k).high;
    });
  });
}

vdm::Truth joints_stay_within_limits(const WristCall& call) {
  return vdm::for_all(vdm::indices(call.results), [&](std::size_t t) {
    const std::vector<Joint>& joints = call.results[t].arm.joints;
    return vdm::for_all(vdm::indices(joints), [&](std::size_t i) {
      const bool is_within = std::visit([](const auto& own) { return own.bearing.allows(own.value); }, joints[i]);
      return vdm::or_else(is_within, [&] {
        return vdm::Witness{fmt::format("step {} takes the joint with the index {} past a limit", t + 1, i)};
      });
    });
  });
}

vdm::Truth steps_reach_their_poses(const WristCall& call) {
  return vdm::for_all(vdm::indices(call.results), [&](std::size_t t) {
    const Frame& reached = wrist_of(call.results[t]);
    return vdm::or_else(same_transformation(reached, call.stages[t].to), [&] {
      return vdm::Witness{fmt::format("step {} takes the wrist to another pose", t + 1),
                          {place_of(reached.translation), place_of(call.stages[t].to.translation)}};
    });
  });
}

/// Whether some amounts take `old` to `now`. They can only be the differences of the joints' values.
bool is_moved_by_links(Motion motion, const Robot& old, const Robot& now) {
  if (!is_well_formed(now.arm) || !vdm::equal(now.base, old.base) || now.arm.links.size() != old.arm.links.size() ||
      now.arm.gripper.fingers.size() != old.arm.gripper.fingers.size())
    return false;
  for (std::size_t i = 0; i < old.arm.joints.size(); ++i) {
    const Joint& before = old.arm.joints[i];
    const Joint& after = now.arm.joints[i];
    const bool turns = std::holds_alternative<RevoluteJoint<Rational>>(before);
    const bool may_move = motion != (turns ? Motion::translation : Motion::rotation);
    const bool is_itself = before.index() == after.index() && vdm::equal(bearing_of(before), bearing_of(after)) &&
                           vdm::is_valid(displacement_of(after));
    if (!(may_move ? is_itself : is_same(before, after))) return false;
  }
  const Robot moved = driven_to(old, now.arm.joints);
  return std::ranges::equal(members_of(moved.arm), members_of(now.arm), [](const Member& a, const Member& b) {
    return a.link->id == b.link->id && a.link->geometry.shape == b.link->geometry.shape &&
           same_transformation(a.link->geometry.frame, b.link->geometry.frame) &&
           (a.joint == nullptr || is_same(*a.joint, *b.joint));
  });
}

/// The two sides of the printed postcondition.
struct WristResult {
  bool is_moved_by_links;
  bool is_at_destination;
};

struct WristOperation {
  std::string id;
  std::string item;
  std::vector<vdm::ClauseOn<WristCall>> pre = {};  ///< Each relies on those before it.
  std::vector<vdm::ClauseOn<WristResult>> post = {};

  vdm::Clause printed(const std::string& name, std::string statement, std::string formula) const {
    return as_printed(id + '.' + name, item, "4.3.4", std::move(statement), std::move(formula));
  }
  vdm::Clause mended(const std::string& name, std::string statement, std::string formula) const {
    return repaired(id + '.' + name, item, "4.3.4", std::move(statement), std::move(formula));
  }
  void require(vdm::ClauseOn<WristCall> clause) { pre.push_back(std::move(clause)); }
};

WristOperation wrist_operation(std::string id, std::string item, const std::string& operations) {
  WristOperation op{std::move(id), std::move(item)};
  op.require(
      vdm::rule({op.id + ".well-formed",
                 "the command's frames and angles are valid, and it has the lists that the precondition speaks of"},
                [](const WristCall& call) { return call.is_well_formed; }));
  op.post = {
      vdm::rule(op.printed(
                    "moved",
                    "the arm has been moved by " + operations + " alone if and only if the wrist is at the destination",
                    "(∃ amounts · ∀ i · " + operations + "(LINK2(i), amounts(i))) ⇔ POSI-ORIE(wrist)′ = destination"),
                [](const WristResult& result) { return result.is_moved_by_links == result.is_at_destination; }),
      vdm::rule(
          op.mended("arrives",
                    "the wrist is at the destination; the printed equivalence also holds if both its sides are false",
                    "POSI-ORIE(wrist)′ = destination"),
          [](const WristResult& result) { return result.is_at_destination; })};
  return op;
}

void require_path(WristOperation& op) {
  op.require(vdm::rule(op.printed("path", "the list of poses leads from the wrist's to the destination",
                                  "len Plist > 0 ∧ Plist(1) = POSI-ORIE(wrist) ∧ Plist(len Plist) = destination"),
                       leads_to_the_destination));
}

void require_max_displ(WristOperation& op) {
  op.require(vdm::rule(op.printed("max-displ", "no vector is longer than its joint's greatest displacement",
                                  "∀ i · norm(vlist(i)) ≤ MAX-DISPL(jnlist(i))"),
                       in_each_step(slides_are_short_enough)));
}

void require_turns(WristOperation& op) {
  op.require(vdm::rule(op.printed("max-rotation", "no angle is above its joint's greatest rotation",
                                  "∀ i · φlist(i) ≤ MAX-ROTATION(jnlist(i))"),
                       in_each_step(turns_are_small_enough)));
  op.require(vdm::rule(
      op.printed(
          "components",
          "Xlist, Ylist and Zlist are the components of the change in orientation that each angle gives its own link",
          "∀ i · (Xlist(i), Ylist(i), Zlist(i)) = components(Tlist(i), base-coord)"),
      in_each_step(components_are_right)));
  op.require(
      vdm::rule(op.printed("orientation-sum", "they add up to the components of the wrist's change in orientation",
                           "Σ Xlist = T_x ∧ Σ Ylist = T_y ∧ Σ Zlist = T_z"),
                in_each_step(components_add_up)));
}

void require_vector_sum(WristOperation& op) {
  op.require(
      vdm::rule(op.printed("vector-sum", "the displacements of the joints' own second links add up to the wrist's",
                           "Σ vector(origin(LINK2(i)), origin(LINK2(i))′) = vector(oldposi, newposi)"),
                in_each_step(vectors_add_up)));
}

void require_limits(WristOperation& op) {
  op.require(vdm::rule(op.mended("within-limits", "from where they are, the joints stay within their limits",
                                 "∀ i · min(i) ≤ value(i) + amount(i) ≤ max(i)"),
                       joints_stay_within_limits));
}

void require_reach(WristOperation& op) {
  op.require(vdm::rule(
      op.mended("reachable", "composed in the order of the chain, the joints' motions take the wrist to each pose",
                "∀ t · (T₁ ∘ … ∘ Tₙ)(Plist(t)) = Plist(t + 1)"),
      steps_reach_their_poses));
}

WristOperation move_wrist_t_contract() {
  WristOperation op = wrist_operation("arm.move-wrist-t", "MOVE-WRIST-T", "translate-link");
  op.require(vdm::rule(op.printed("same-orientation", "the destination has the wrist's orientation",
                                  "same-orientation(oldorie, neworie)"),
                       [](const WristCall& call) {
                         return same_rotation(wrist_of(call.old).rotation, call.command.destination.rotation);
                       }));
  op.require(vdm::rule(op.printed("joints", "the listed joints are distinct prismatic joints of the arm",
                                  "elems jnlist ⊆ elems jns ∧ ∀ i ≠ j · jnlist(i) ∈ Prisjoint ∧ jnlist(i) ≠ jnlist(j)"),
                       lists_prismatic_joints));
  require_max_displ(op);
  op.require(vdm::rule(
      op.printed("parallel", "each vector is parallel to its joint's axis", "∀ i · vlist(i) ∥ AXIS-OF-MOVE(jnlist(i))"),
      in_each_step(slides_are_along_axes)));
  require_vector_sum(op);
  require_limits(op);
  return op;
}

WristOperation move_wrist_or_contract() {
  WristOperation op = wrist_operation("arm.move-wrist-or", "MOVE-WRIST-OR", "rotate-link");
  op.require(
      vdm::rule(op.printed("joints", "the listed joints are distinct revolute joints of the arm",
                           "elems jnlist ⊆ elems jns ∧ ∀ i ≠ j · jnlist(i) ∈ Revoljoint ∧ jnlist(i) ≠ jnlist(j)"),
                lists_revolute_joints));
  require_turns(op);
  require_vector_sum(op);
  require_limits(op);
  require_reach(op);
  return op;
}

/// The print joins the two kinds of step by "or", which nothing could fail: see `move_wrist_otr_as_printed`.
WristOperation move_wrist_otr_contract() {
  WristOperation op = wrist_operation("arm.move-wrist-otr", "MOVE-WRIST-OTR", "translate-link and rotate-link");
  op.require(vdm::rule(op.printed("joints", "each step activates one joint of the arm, a prismatic or a revolute one",
                                  "elems Pjn ∪ elems Rjn = elems jns ∧ one link is activated at a time"),
                       activates_one_link));
  require_path(op);
  op.require(vdm::rule(
      op.mended(
          "slide-step",
          "a step that keeps the orientation is parallel to the axis of exactly one prismatic joint that may go so "
          "far; this must hold as well as the rule for turns",
          "same-orientation(Plist(i − 1), Plist(i)) ⇒ ∃! k · AXIS-OF-MOVE(Pjn(k)) ∥ v ∧ norm(v) ≤ MAX-DISPL(Pjn(k))"),
      in_each_step(one_joint_slides_so)));
  op.require(vdm::rule(
      op.mended(
          "turn-step",
          "a step that changes the orientation does so about the direction of exactly one revolute joint that may turn "
          "so far",
          "¬same-orientation(Plist(i − 1), Plist(i)) ⇒ ∃! k · AXIS-OF-ROTATION(Rjn(k)) ∥ a ∧ θ ≤ MAX-ROTATION(Rjn(k))"),
      in_each_step(one_joint_turns_so)));
  require_limits(op);
  require_reach(op);
  return op;
}

WristOperation move_wrist_otrs_contract() {
  WristOperation op = wrist_operation("arm.move-wrist-otrs", "MOVE-WRIST-OTRS", "translate-link and rotate-link");
  op.require(
      vdm::rule(op.printed("joints", "each step lists some prismatic and revolute joints, and no more than the arm has",
                           "len SPjn ≤ len Pjn ∧ len SRjn ≤ len Rjn ∧ len SPjn + len SRjn ≠ 0"),
                activates_some_links));
  require_path(op);
  require_max_displ(op);
  require_turns(op);
  require_vector_sum(op);
  require_limits(op);
  require_reach(op);
  return op;
}

/// In the order of `Motion`.
const std::array<WristOperation, 4>& wrist_operations() {
  static const std::array all{move_wrist_t_contract(), move_wrist_or_contract(), move_wrist_otr_contract(),
                              move_wrist_otrs_contract()};
  return all;
}

}  // namespace

std::vector<vdm::Verdict> call_move_wrist(Motion motion, const WristMover& implementation, Robot& robot,
                                          const WristCommand& command) {
  const WristOperation& op = wrist_operations().at(static_cast<std::size_t>(motion));
  const Robot old = robot;
  const WristCall call(motion, old, command);
  std::vector<vdm::Verdict> verdicts;
  std::vector<std::string> failed;
  for (const auto& clause : op.pre) {
    verdicts.push_back(failed.empty() ? clause.judge(call) : vdm::blocked(clause, failed));
    if (failed.empty() && !verdicts.back().holds()) failed.push_back(clause.id);
  }
  if (!failed.empty()) {
    for (const vdm::Clause& clause : op.post) verdicts.push_back(vdm::blocked(clause, failed));
    return verdicts;
  }
  implementation(robot, command);
  const WristResult result{is_moved_by_links(motion, old, robot),
                           vdm::is_valid(wrist_of(robot)) && same_transformation(wrist_of(robot), command.destination)};
  for (const auto& clause : op.post) verdicts.push_back(clause.judge(result));
  return verdicts;
}

std::vector<vdm::Clause> wrist_clauses() {
  std::vector<vdm::Clause> all;
  for (const WristOperation& op : wrist_operations()) {
    all.insert(all.end(), op.pre.begin(), op.pre.end());
    all.insert(all.end(), op.post.begin(), op.post.end());
  }
  return all;
}

}  // namespace solidspec::robot
