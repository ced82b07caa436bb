#include "spec/robot/robot.hpp"

#include <set>

#include "spec/robot/theorems.hpp"
#include "spec/schema.hpp"

namespace solidspec::robot {
namespace {

using vdm::for_all;
using vdm::Truth;

const Frame& frame_of(const Member& member) { return member.link->geometry.frame; }

Truth unless(const Truth& holds, const Member& member, std::string_view what) {
  return vdm::or_else(holds, [&] {
    return vdm::Witness{fmt::format("link {} {}", member.link->id, what), {place_of(frame_of(member).translation)}};
  });
}

template <class Kind>
Truth joints_hold(const Robot& robot) {
  if (!is_well_formed(robot.arm)) return Truth::vacuous();
  const std::vector<Member> all = members_of(robot.arm);
  return for_all(vdm::indices(all), [&](std::size_t i) -> Truth {
    const Kind* const joint = std::get_if<Kind>(all[i].joint);
    if (joint == nullptr) return Truth::vacuous();
    if (!vdm::is_valid(*joint)) return unless(false, all[i], "hangs on a joint that is past a limit, or has no axis");
    return unless(sits_on(frame_of(all[i]), frame_of(all[all[i].parent]) * joint->bearing.mount, joint->displacement()),
                  all[i], "has come off its joint");
  });
}

auto invariants() {
  return vdm::invariant()
      .with({"arm.manipulator",
             "links, wrist and fingers are rigid and have distinct ids, and there are as many joints as links",
             "len joints = len links ∧ ∀ l ≠ m · rigid(l) ∧ id(l) ≠ id(m)"},
            [](const Robot& robot) { return is_well_formed(robot.arm); })
      .with({"arm.prismatic-joint", "a prismatic joint's second link is displaced along its axis, within the limits",
             "min ≤ d ≤ max ∧ frame(S₂) = frame(S₁) ∘ mount ∘ translate(axis, d)"},
            joints_hold<PrismaticJoint<Rational>>)
      .with({"arm.revolute-joint", "a revolute joint's second link is turned about its axis, within the limits",
             "min ≤ θ ≤ max ∧ frame(S₂) = frame(S₁) ∘ mount ∘ rotate(axis, θ)"},
            joints_hold<RevoluteJoint<Rational>>);
}

/// A command on a valid robot, and what it made of it.
template <class Kind>
struct Change {
  const Robot& before;
  const LinkCommand& command;
  std::vector<Member> old = members_of(before.arm);
  std::size_t k = static_cast<std::size_t>(
      std::ranges::find(old, command.link, [](const Member& each) { return each.link->id; }) - old.begin());

  /// Null unless a link or the wrist has that id and hangs on a joint of this kind.
  const Kind* joint() const { return k <= before.arm.links.size() ? std::get_if<Kind>(old[k].joint) : nullptr; }
  Frame seat() const { return frame_of(old[old[k].parent]) * joint()->bearing.mount; }

  /// `holds(i, members)` for the positions from `first` up to `end`.
  Truth for_members(const Robot& after, std::size_t first, std::size_t end, const auto& holds) const {
    if (!is_well_formed(after.arm) || after.arm.links.size() != before.arm.links.size()) return false;
    const std::vector<Member> now = members_of(after.arm);
    if (now.size() != old.size()) return false;
    return for_all(std::views::iota(first, end), [&](std::size_t i) -> Truth {
      const bool is_itself =
          now[i].link->id == old[i].link->id && now[i].link->geometry.shape == old[i].link->geometry.shape;
      return unless(is_itself, now[i], "has replaced another") && holds(i, now);
    });
  }
};

template <class Kind>
auto move_link(const std::string& id, const std::string& item, const std::string& kind) {
  using In = Change<Kind>;
  return vdm::operation(id)
      .pre(as_printed("known-link", item, "4.3.3",
                      "one link, or the wrist as the last, has that id and hangs on a " + kind +
                          " joint, and the amount is one of its type",
                      "∃! k · id(links(k)) = id ∧ joint(k) is " + kind),
           [](const In& in) { return in.joint() != nullptr && vdm::is_valid(in.command.amount); })
      .pre(repaired("within-limits", item, "4.3.3", "the joint stays within its limits", "min ≤ value + amount ≤ max"),
           [](const In& in) {
             return vdm::implies(in.joint() != nullptr,
                                 [&] { return stays_within_limits(*in.joint(), in.command.amount); });
           })
      .post(
          as_printed(
              "driven", item, "4.3.3",
              "the link has moved by that amount, on the joint's axis, and so has the value that we keep for the joint",
              "links′(k) = move(links(k), axis(k), amount)"),
          [](const In& in, const Robot& after) {
            return in.for_members(after, in.k, in.k + 1, [&](std::size_t i, const std::vector<Member>& now) {
              const Drive<Rational> drive{in.seat(), in.joint()->step(in.command.amount)};
              return unless(is_same(*now[i].joint, in.joint()->advanced(in.command.amount)) &&
                                drive.carries(frame_of(in.old[i]), frame_of(now[i])),
                            now[i], "has not moved as told");
            });
          })
      .post(repaired("others-static", item, "4.3.3",
                     "the base and the links before it are as they were, and every other joint is static",
                     "(∀ i < k · links′(i) = links(i)) ∧ ∀ i > k · links′(i) stands to its parent as links(i) did"),
            [](const In& in, const Robot& after) {
              return vdm::equal(in.before.base, after.base) &&
                     in.for_members(after, 0, in.old.size(),
                                    [&](std::size_t i, const std::vector<Member>& now) -> Truth {
                                      if (i == in.k) return true;
                                      const auto pair_in = [&](const std::vector<Member>& all) {
                                        return LinkPair<Rational>{frame_of(all[all[i].parent]), frame_of(all[i])};
                                      };
                                      const Truth stays = i < in.k ? vdm::equal(frame_of(now[i]), frame_of(in.old[i]))
                                                                   : follows_parent(pair_in(in.old), pair_in(now));
                                      return unless(stays && (i == 0 || is_same(*now[i].joint, *in.old[i].joint)),
                                                    now[i], "has moved on its own joint");
                                    });
            });
}

auto translate_link() {
  return move_link<PrismaticJoint<Rational>>("arm.translate-link", "TRANSLATE-LINK", "prismatic");
}
auto rotate_link() { return move_link<RevoluteJoint<Rational>>("arm.rotate-link", "ROTATE-LINK", "revolute"); }

template <class Kind>
std::vector<vdm::Verdict> called(const auto& operation, const vdm::Clause& theorem, const auto& implementation,
                                 Robot& robot, const LinkCommand& command) {
  const Change<Kind> in{robot, command};
  auto [after, verdicts] = operation.call_without_invariants(
      [&](const Change<Kind>& /*in*/) {
        Robot changed = robot;
        implementation(changed, command);
        return changed;
      },
      in);
  if (!after) return verdicts;
  verdicts.push_back(
      verdict(theorem, in.for_members(*after, in.k, in.old.size(), [&](std::size_t i, const std::vector<Member>& now) {
        return unless(has_moved_with(*in.joint(), in.seat(), command.amount, frame_of(in.old[i]), frame_of(now[i])),
                      now[i], "has not moved with the driven link");
      })));
  std::ranges::move(judge_invariants(*after), std::back_inserter(verdicts));
  robot = std::move(*after);
  return verdicts;
}

}  // namespace

std::vector<Member> members_of(const Manipulator& arm) {
  std::vector<Member> all{{&arm.links.at(0), nullptr, 0}};
  for (std::size_t i = 1; i < arm.links.size(); ++i) all.push_back({&arm.links[i], &arm.joints.at(i - 1), i - 1});
  all.push_back({&arm.gripper.wrist, &arm.joints.back(), arm.links.size() - 1});
  for (const auto& [finger, joint] : arm.gripper.fingers) all.push_back({&finger, &joint, arm.links.size()});
  return all;
}

const Link& link_after(const Manipulator& arm, std::size_t joint) {
  return joint + 1 < arm.links.size() ? arm.links[joint + 1] : arm.gripper.wrist;
}

Link& link_after(Manipulator& arm, std::size_t joint) {
  return joint + 1 < arm.links.size() ? arm.links[joint + 1] : arm.gripper.wrist;
}

bool is_same(const Joint& a, const Joint& b) {
  return a.index() == b.index() &&
         std::visit([&]<class Kind>(const Kind& own) { return static_cast<bool>(vdm::equal(own, std::get<Kind>(b))); },
                    a);
}

bool is_well_formed(const Manipulator& arm) {
  if (arm.links.empty() || arm.links.size() != arm.joints.size()) return false;
  std::set<int> ids;
  return std::ranges::all_of(members_of(arm), [&](const Member& each) {
    return ids.insert(each.link->id).second && vdm::is_valid(*each.link);
  });
}

Axis<Rational> axis_of(const Joint& joint, const Link& first) {
  const Frame seat = first.geometry.frame * bearing_of(joint).mount;
  return {seat.translation, seat.rotation(bearing_of(joint).direction)};
}

const Bearing<Rational>& bearing_of(const Joint& joint) {
  return std::visit([](const auto& own) -> const Bearing<Rational>& { return own.bearing; }, joint);
}

Frame displacement_of(const Joint& joint) {
  return std::visit([](const auto& own) { return own.displacement(); }, joint);
}

std::vector<vdm::Verdict> judge_invariants(const Robot& robot) { return invariants().judge(robot); }

std::vector<vdm::Verdict> call_move_link(const std::function<void(Robot&, const LinkCommand&)>& implementation,
                                         Robot& robot, const LinkCommand& command) {
  if (command.turns)
    return called<RevoluteJoint<Rational>>(rotate_link(), theorem_11.clause, implementation, robot, command);
  return called<PrismaticJoint<Rational>>(translate_link(), theorem_10.clause, implementation, robot, command);
}

design::Schema schema() {
  const std::vector<std::string> moved{"arm.links.geometry", "arm.joints", "arm.gripper.wrist.geometry",
                                       "arm.gripper.fingers", "arm.gripper.fingers.geometry"};
  auto made = design::Schema::of<Robot>();
  made.operation(translate_link().reads({"arm.links.id"}).writes(moved))
      .operation(rotate_link().reads({"arm.links.id"}).writes(moved));
  for (const char* id : {"arm.move-wrist-t", "arm.move-wrist-or", "arm.move-wrist-otr", "arm.move-wrist-otrs"})
    made.operation(vdm::operation(id).reads({"base"}).writes(moved));
  for (const vdm::Clause& each : invariants().clauses()) made.invariant(each.id, moved);
  return made;
}

std::vector<vdm::Clause> link_clauses() {
  return vdm::clauses_of(invariants(), translate_link(), theorem_10, rotate_link(), theorem_11);
}

}  // namespace solidspec::robot
