#pragma once

#include "solidspec/spec/motion/rotation.hpp"
#include "solidspec/spec/motion/translation.hpp"
#include "solidspec/spec/robot/joints.hpp"

// Periyasamy, sections 4.3.3 and 4.3.4. The contracts of robot.cpp speak of one link or one joint at a time, so a claim
// about a chain of any length comes down to a claim about one pair of links.

namespace solidspec::robot {

auto stays_within_limits(const auto& joint, const auto& amount) {
  return joint.bearing.allows(joint.value + amount.size);
}

/// A frame has been translated or rotated by the amount, on the joint's axis in space, as section 4.2.2 defines that.
template <class Number, class Kind>
auto has_moved_with(const Kind& joint, const Transformation<Number>& seat, const Amount<Number>& amount,
                    const Transformation<Number>& old, const Transformation<Number>& now) {
  const Axis<Number> axis{seat.shift, seat.turn(joint.bearing.direction)};
  const Transformation<Number> moved = motion::motion_between<Number>({old, 0}, {now, 0});
  if constexpr (std::same_as<Kind, PrismaticJoint<Number>>) {
    return motion::Slide<Number>{axis, amount.size, moved}.is_translation(old.shift);
  } else {
    return motion::Turn<Number>{axis, amount.angle, moved}.is_rotation(old.shift);
  }
}

/// A joint at its seat, a command to it, and one link before and after.
template <class Number, class Kind>
struct Driven {
  BOOST_HANA_DEFINE_STRUCT(Driven, (Kind, joint), (Transformation<Number>, seat), (Amount<Number>, amount),
                           (Transformation<Number>, old), (Transformation<Number>, now));

  Drive<Number> drive() const { return {seat, joint.step(amount)}; }
};

/// Any drive, and two links before and after it with a static joint between them.
template <class Number>
struct Carried {
  BOOST_HANA_DEFINE_STRUCT(Carried, (Drive<Number>, drive), (LinkPair<Number>, old), (LinkPair<Number>, now),
                           (Transformation<Number>, mount), (Transformation<Number>, displacement));
};

inline const auto of_valid_values =
    vdm::theorem().given("the frames are rigid, and the joint has an axis and is within its limits", motion::is_valid);

inline const auto of_a_carried_link = of_valid_values.by_contract(
    "the link has moved with the joint", [](const auto& x) { return x.drive().carries(x.old, x.now); });

inline const auto of_a_static_joint = of_valid_values.by_contract(
    "the joint between the two links is static", [](const auto& x) { return follows_parent(x.old, x.now); });

inline const auto induction_step =
    of_a_static_joint
        .for_claim({"arm.induction-step",
                    "if a link has moved with the driven one, so has the next, behind a static joint",
                    "links′(i) = T(links(i)) ∧ static(i) ⇒ links′(i + 1) = T(links(i + 1))",
                    {{"periyasamy:Theorem-10", "4.3.3"}, {"periyasamy:Theorem-11", "4.3.3"}}})
        .given("the first link has moved with the driven one",
               [](const auto& x) { return x.drive.carries(x.old.parent, x.now.parent); })
        .then([](const auto& x) { return x.drive.carries(x.old.link, x.now.link); });

inline constexpr auto meets_the_contract_of_motion = [](const auto& x) {
  return has_moved_with(x.joint, x.seat, x.amount, x.old, x.now);
};

inline const auto of_a_link_reached_by_induction = of_valid_values.given(
    "the link has moved with the driven one: by induction along the chain, from the postcondition for that link and "
    "arm.induction-step",
    [](const auto& x) { return x.drive().carries(x.old, x.now); });

inline const auto theorem_10 =
    of_a_link_reached_by_induction
        .for_claim(repaired(
            "arm.theorem-10", "Theorem-10", "4.3.3",
            "in a chain of any length, translating a link translates all after it, the wrist and the fingers equally",
            "post-TRANSLATE-LINK(k, d) ⇒ ∀ i ≥ k · links′(i) = translate(links(i), axis(k), d)"))
        .then(meets_the_contract_of_motion);

inline const auto theorem_11 =
    of_a_link_reached_by_induction
        .for_claim(repaired(
            "arm.theorem-11", "Theorem-11", "4.3.3",
            "in a chain of any length, rotating a link rotates all after it, the wrist and the fingers equally",
            "post-ROTATE-LINK(k, θ) ⇒ ∀ i ≥ k · links′(i) = rotate(links(i), axis(k), θ)"))
        .then(meets_the_contract_of_motion);

/// Here `old` and `now` are a link after the driven one.
inline auto follows_from_the_print(const std::string& id, const std::string& item, const std::string& operation) {
  return of_valid_values
      .for_claim(also_citing(
          operation,
          false_as_printed(id, item, "4.3.3",
                           "the theorem follows from the printed postcondition, which speaks of the driven link alone",
                           "links′(k) = move(links(k)) ⇒ ∀ i > k · links′(i) = move(links(i))")))
      .then(meets_the_contract_of_motion);
}

inline const auto theorem_10_as_printed = follows_from_the_print("arm.theorem-10", "Theorem-10", "TRANSLATE-LINK");
inline const auto theorem_11_as_printed = follows_from_the_print("arm.theorem-11", "Theorem-11", "ROTATE-LINK");

inline const auto static_joint_is_kept =
    of_a_static_joint
        .for_claim({"arm.static-joint",
                    "a static joint of either kind keeps its invariant, wherever its first link goes",
                    "inv(joint(i)) ∧ static(i) ⇒ inv(joint′(i))",
                    {{"periyasamy:inv-Prisjoint", "4.2.3"}, {"periyasamy:inv-Revoljoint", "4.2.3"}}})
        .given("the second link sat on the joint",
               [](const auto& x) { return sits_on(x.old.link, x.old.parent * x.mount, x.displacement); })
        .then([](const auto& x) { return sits_on(x.now.link, x.now.parent * x.mount, x.displacement); });

inline const auto of_the_driven_joint = of_a_carried_link.given(
    "the link sat on the joint", [](const auto& x) { return sits_on(x.old, x.seat, x.joint.displacement()); });

inline constexpr auto keeps_the_driven_joint = [](const auto& x) {
  const auto joint = x.joint.advanced(x.amount);
  return vdm::is_valid(joint) && sits_on(x.now, x.seat, joint.displacement());
};

inline auto consistency_as_printed(const std::string& id, const std::string& item) {
  return of_the_driven_joint
      .for_claim(false_as_printed(id + ".consistent", item, "4.3.3",
                                  "the operation keeps the joint's invariant, whatever the amount",
                                  "inv ∧ post ⇒ inv′"))
      .then(keeps_the_driven_joint);
}

inline auto consistency(const std::string& id, const std::string& item) {
  return of_the_driven_joint
      .for_claim(repaired(id + ".consistent", item, "4.3.3",
                          "within the limits, the operation keeps the driven joint's invariant, and so those of a "
                          "chain of any length, whose other joints are static",
                          "inv ∧ pre ∧ post ⇒ inv′"))
      .given("the precondition on limits", [](const auto& x) { return stays_within_limits(x.joint, x.amount); })
      .then(keeps_the_driven_joint);
}

inline const auto translate_link_is_consistent_as_printed =
    consistency_as_printed("arm.translate-link", "TRANSLATE-LINK");
inline const auto translate_link_is_consistent = consistency("arm.translate-link", "TRANSLATE-LINK");
inline const auto rotate_link_is_consistent_as_printed = consistency_as_printed("arm.rotate-link", "ROTATE-LINK");
inline const auto rotate_link_is_consistent = consistency("arm.rotate-link", "ROTATE-LINK");

}  // namespace solidspec::robot
