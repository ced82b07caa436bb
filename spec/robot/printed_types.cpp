#include "spec/robot/printed_types.hpp"

#include <algorithm>

#include "spec/robot/joint_invariants.hpp"
#include "spec/thesis.hpp"

namespace solidspec::robot {
namespace {

const motion::Structure& link_1(const Jointtype& joint) {
  return std::visit([](const auto& own) -> const motion::Structure& { return own.s1; }, joint);
}

const motion::Structure& link_2(const Jointtype& joint) {
  return std::visit([](const auto& own) -> const motion::Structure& { return own.s2; }, joint);
}

bool is_one_solid(const motion::Structure& a, const motion::Structure& b) {
  return a.shape == b.shape && same_transformation(a.frame, b.frame);
}

vdm::Truth of_link(bool holds, const Link& link, std::string_view otherwise) {
  return vdm::or_else(holds, [&] {
    return vdm::Witness{fmt::format("link {} {}", link.id, otherwise), {place_of(link.geometry.origin())}};
  });
}

std::vector<Link> fingers_of(const PrintedManipulator& arm) {
  std::vector<Link> fingers;
  fingers.reserve(arm.finger_grip_joints.size());
  for (const auto& [finger, joint] : arm.finger_grip_joints) fingers.push_back(finger);
  return fingers;
}

vdm::Truth members_are_rigid(const PrintedManipulator& arm) {
  vdm::Truth all;
  for (const std::vector<Link>& links : {arm.links, std::vector<Link>{arm.wrist}, fingers_of(arm)}) {
    for (const Link& link : links) all &= of_link(vdm::is_valid(link), link, "has no rigid frame, or no proper shape");
  }
  return all;
}

vdm::Truth ids_are_unique(const std::vector<Link>& links) {
  vdm::Truth all = vdm::Truth::vacuous();
  for (const Link& link : links) {
    const auto is_another = [&](const Link& other) {
      return other.id == link.id && !is_one_solid(other.geometry, link.geometry);
    };
    all &= of_link(std::ranges::none_of(links, is_another), link, "has the id of another");
  }
  return all;
}

vdm::Truth links_are_in_two_joints(const PrintedManipulator& arm) {
  if (arm.links.empty() || arm.joints.empty()) return false;
  vdm::Truth all = of_link(is_one_solid(arm.links[0].geometry, link_1(arm.joints[0])), arm.links[0],
                           "is not the first solid of the first joint");
  for (const Link& link : std::span(arm.links).subspan(1)) {
    int pairs = 0;
    for (const Jointtype& before : arm.joints) {
      if (!is_one_solid(link.geometry, link_2(before))) continue;
      for (const Jointtype& after : arm.joints)
        pairs += static_cast<int>(&before != &after && is_one_solid(link.geometry, link_1(after)));
    }
    all &= of_link(pairs == 1, link, "is not between exactly one pair of joints");
  }
  return all;
}

vdm::Truth joints_join_two_links(const PrintedManipulator& arm) {
  if (arm.links.empty() || arm.joints.empty()) return false;
  vdm::Truth all = of_link(is_one_solid(link_1(arm.joints.back()), arm.links.back().geometry) &&
                               is_one_solid(link_2(arm.joints.back()), arm.wrist.geometry),
                           arm.links.back(), "is not joined to the gripper by the last joint");
  for (std::size_t k = 0; k + 1 < arm.joints.size(); ++k) {
    int pairs = 0;
    for (const Link& first : arm.links) {
      if (!is_one_solid(link_1(arm.joints[k]), first.geometry)) continue;
      for (const Link& second : arm.links)
        pairs += static_cast<int>(&first != &second && is_one_solid(link_2(arm.joints[k]), second.geometry));
    }
    all &= vdm::or_else(pairs == 1, [&] {
      return vdm::Witness{fmt::format("joint {} does not join exactly one pair of links", k + 1)};
    });
  }
  return all;
}

const std::vector<vdm::ClauseOn<PrintedManipulator>>& inv_manipulator() {
  const auto conjunct = [](const std::string& name, std::string statement, std::string formula) {
    return as_printed("arm.inv-manipulator." + name, "inv-Manipulator", "4.3.2", std::move(statement),
                      std::move(formula));
  };
  static const std::vector<vdm::ClauseOn<PrintedManipulator>> clauses{
      vdm::rule(conjunct("rigid", "every link, the wrist and every finger is rigid",
                         "∀ l ∈ links ∪ {wrist} ∪ fingers · rigid(GEOMETRY(l))"),
                members_are_rigid),
      vdm::rule(
          conjunct("link-ids", "links that have one id are one link", "∀ l, m ∈ links · LINKID(l) = LINKID(m) ⇒ l = m"),
          [](const PrintedManipulator& arm) { return ids_are_unique(arm.links); }),
      vdm::rule(conjunct("finger-ids", "fingers that have one id are one finger",
                         "∀ f, g ∈ fingers · FINGERID(f) = FINGERID(g) ⇒ f = g"),
                [](const PrintedManipulator& arm) { return ids_are_unique(fingers_of(arm)); }),
      vdm::rule(conjunct("joint-count", "there are as many joints as links", "len joints = len links"),
                [](const PrintedManipulator& arm) { return arm.joints.size() == arm.links.size(); }),
      vdm::rule(
          conjunct("two-joints", "the first link starts the first joint, and every other is part of exactly two joints",
                   "links(1) = LINK1(joints(1)) ∧ ∀ i ≥ 2 · ∃! j ≠ k · links(i) = LINK2(j) ∧ links(i) = LINK1(k)"),
          links_are_in_two_joints),
      vdm::rule(
          conjunct("two-links", "the last joint joins the last link to the gripper, and every other exactly two links",
                   "LINK1(last) = links(len links) ∧ LINK2(last) = gripper ∧ ∀ j ≠ last · ∃! i ≠ k · LINK1(j) = "
                   "links(i) ∧ LINK2(j) = links(k)"),
          joints_join_two_links)};
  return clauses;
}

Jointtype printed_joint(const Joint& joint, const Link& first, const Link& second) {
  const Bearing<Rational>& bearing = bearing_of(joint);
  const bool is_placed = vdm::is_valid(first.geometry.frame) && vdm::is_valid(bearing.mount);
  const Axis<Rational> axis = is_placed ? axis_of(joint, first) : Axis<Rational>{{0, 0, 0}, {0, 0, 0}};
  if (std::holds_alternative<PrismaticJoint<Rational>>(joint))
    return Prisjoint{first.geometry, second.geometry, axis, bearing.low, bearing.high};
  return Revoljoint{first.geometry, second.geometry, axis, bearing.low, bearing.high};
}

}  // namespace

PrintedManipulator printed_form_of(const Manipulator& arm) {
  PrintedManipulator made{arm.links, {}, arm.gripper.wrist, {}};
  for (std::size_t i = 0; i < arm.joints.size(); ++i) {
    const Link& first = i < arm.links.size() ? arm.links[i] : arm.gripper.wrist;
    made.joints.push_back(printed_joint(arm.joints[i], first, link_after(arm, i)));
  }
  for (const auto& [finger, joint] : arm.gripper.fingers)
    made.finger_grip_joints.emplace_back(finger, printed_joint(joint, arm.gripper.wrist, finger));
  return made;
}

std::vector<vdm::Verdict> judge_printed_invariants(const PrintedManipulator& arm) {
  std::vector<vdm::Verdict> all;
  for (const auto& clause : inv_manipulator()) all.push_back(clause.judge(arm));
  const auto add = [&](const Jointtype& joint, const std::string& name) {
    for (vdm::Verdict& verdict : judge_joint(joint)) vdm::accumulate(all, std::move(verdict), name);
  };
  for (std::size_t i = 0; i < arm.joints.size(); ++i) add(arm.joints[i], fmt::format("joint {}: ", i + 1));
  for (const auto& [finger, joint] : arm.finger_grip_joints) add(joint, fmt::format("finger {}: ", finger.id));
  return all;
}

std::vector<vdm::Clause> printed_invariant_clauses() {
  std::vector<vdm::Clause> all = joint_invariant_clauses();
  all.insert(all.end(), inv_manipulator().begin(), inv_manipulator().end());
  return all;
}

}  // namespace solidspec::robot
