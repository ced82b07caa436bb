#pragma once

#include "solidspec/vdm/theorem.hpp"
#include "spec/motion/rotation.hpp"
#include "spec/motion/translation.hpp"
#include "spec/robot/joints.hpp"

// Periyasamy, section 4.3.3. The contracts of robot.cpp speak of one link or one joint at a time, and so do these
// theorems. The induction that takes their steps along a whole chain is not mechanised.

namespace solidspec::robot {

auto stays_within_limits(const auto& joint, const auto& amount) {
  return joint.bearing.allows(joint.value + amount.size);
}

/// A frame has been translated or rotated by the amount, on the joint's axis in space, as section 4.2.2 defines that.
template <class Number, class Kind>
auto has_moved_with(const Kind& joint, const Transformation<Number>& seat, const Amount<Number>& amount,
                    const Transformation<Number>& old, const Transformation<Number>& now) {
  const Axis<Number> axis{seat.translation, seat.rotation(joint.bearing.direction)};
  const Transformation<Number> moved = motion::motion_between<Number>({old, 0}, {now, 0});
  if constexpr (std::same_as<Kind, PrismaticJoint<Number>>) {
    return motion::Translation<Number>{axis, amount.size, moved}.is_translation(old.translation);
  } else {
    return motion::Rotation<Number>{axis, amount.angle, moved}.is_rotation(old.translation);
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
        .for_claim(
            {"arm.induction-step",
             "the step along a chain: if a link has moved with the driven one, so has the next, behind a static joint",
             "links′(i) = T(links(i)) ∧ static(i) ⇒ links′(i + 1) = T(links(i + 1))",
             {{"periyasamy:Theorem-10", "4.3.3"}, {"periyasamy:Theorem-11", "4.3.3"}}})
        .given("the first link has moved with the driven one",
               [](const auto& x) { return x.drive.carries(x.old.parent, x.now.parent); })
        .then([](const auto& x) { return x.drive.carries(x.old.link, x.now.link); });

/// Three links of a chain: a pair before and after a move, and one further on.
template <class Number>
struct ThreeLinks {
  BOOST_HANA_DEFINE_STRUCT(ThreeLinks, (LinkPair<Number>, old), (LinkPair<Number>, now),
                           (Transformation<Number>, old_next), (Transformation<Number>, now_next));
};

inline const auto static_joints_chain =
    vdm::theorem({"arm.static-chain",
                  "the step along static joints: if a second link stands to a first as it did, and a third to the "
                  "second, then so does the third to the first",
                  "static(a, b) ∧ static(b, c) ⇒ static(a, c)",
                  {{"periyasamy:Theorem-10", "4.3.3"}, {"periyasamy:Theorem-11", "4.3.3"}}})
        .given("the frames are rigid", motion::is_valid)
        .given("the second link stands to the first as it did",
               [](const auto& x) { return follows_parent(x.old, x.now); })
        .given("and the third to the second",
               []<class Number>(const ThreeLinks<Number>& x) {
                 return follows_parent<Number>({x.old.link, x.old_next}, {x.now.link, x.now_next});
               })
        .then([]<class Number>(const ThreeLinks<Number>& x) {
          return follows_parent<Number>({x.old.parent, x.old_next}, {x.now.parent, x.now_next});
        });

/// A joint at its seat and a command to it. The `parent` is the driven link, and the `link` any that comes after it.
template <class Number, class Kind>
struct LaterLink {
  BOOST_HANA_DEFINE_STRUCT(LaterLink, (Kind, joint), (Transformation<Number>, seat), (Amount<Number>, amount),
                           (LinkPair<Number>, old), (LinkPair<Number>, now));

  Drive<Number> drive() const { return {seat, joint.step(amount)}; }
};

inline constexpr auto later_link_has_moved_too = [](const auto& x) {
  return has_moved_with(x.joint, x.seat, x.amount, x.old.link, x.now.link);
};

inline const auto after_the_driven_link =
    of_valid_values.by_contract("the driven link has moved as the printed postcondition says",
                                [](const auto& x) { return x.drive().carries(x.old.parent, x.now.parent); });

inline const auto behind_static_joints = after_the_driven_link.given(
    "the later link stands to the driven one as it did, which the thesis's proof takes from the joints between being "
    "static",
    [](const auto& x) { return follows_parent(x.old, x.now); });

inline const auto theorem_10 =
    behind_static_joints
        .for_claim(repaired(
            "arm.theorem-10", "Theorem-10", "4.3.3",
            "translating a link translates equally any later link, wrist or finger that keeps its place relative to it",
            "links′(k) = translate(links(k), axis(k), d) ∧ static(k, i) ⇒ links′(i) = translate(links(i), axis(k), d)"))
        .then(later_link_has_moved_too);

inline const auto theorem_11 =
    behind_static_joints
        .for_claim(repaired(
            "arm.theorem-11", "Theorem-11", "4.3.3",
            "rotating a link rotates equally any later link, wrist or finger that keeps its place relative to it",
            "links′(k) = rotate(links(k), axis(k), θ) ∧ static(k, i) ⇒ links′(i) = rotate(links(i), axis(k), θ)"))
        .then(later_link_has_moved_too);

inline auto follows_from_the_print(const std::string& id, const std::string& item, const std::string& operation,
                                   const std::string& move) {
  return after_the_driven_link
      .for_claim(also_citing(
          operation,
          false_as_printed(
              id, item, "4.3.3",
              "the theorem follows from the printed postcondition, which speaks of the driven link alone",
              "links′(k) = move(links(k)) ⇒ ∀ i > k · links′(i) = move(links(i))",
              a_reading("The driven link " + move +
                            " and a later one stays where it was, which the postcondition allows. But the thesis's "
                            "proof takes all other joints to be static, and with that the theorem is true.",
                        id))))
      .then(later_link_has_moved_too);
}

inline const auto theorem_10_as_printed =
    follows_from_the_print("arm.theorem-10", "Theorem-10", "TRANSLATE-LINK", "slides by 2 along z");
inline const auto theorem_11_as_printed =
    follows_from_the_print("arm.theorem-11", "Theorem-11", "ROTATE-LINK", "makes a quarter turn about z");

inline const auto static_joint_is_kept =
    of_a_static_joint
        .for_claim(
            {"arm.static-joint",
             "the second link of a static joint stays where the joint's value puts it, wherever the first link goes",
             "sits-on(joint(i)) ∧ static(i) ⇒ sits-on(joint′(i))"})
        .given("the second link sat on the joint",
               [](const auto& x) { return sits_on(x.old.link, x.old.parent * x.mount, x.displacement); })
        .then([](const auto& x) { return sits_on(x.now.link, x.now.parent * x.mount, x.displacement); });

inline const auto of_the_driven_joint = of_a_carried_link.given(
    "the link sat on the joint", [](const auto& x) { return sits_on(x.old, x.seat, x.joint.displacement()); });

inline constexpr auto keeps_the_driven_joint = [](const auto& x) {
  const auto joint = x.joint.advanced(x.amount);
  return vdm::is_valid(joint) && sits_on(x.now, x.seat, joint.displacement());
};

inline auto consistency_as_printed(const std::string& id, const std::string& item, const std::string& overrun) {
  return of_the_driven_joint
      .for_claim(
          false_as_printed(id + ".consistent", item, "4.3.3",
                           "the operation keeps the joint within its limits and its link on it, whatever the amount",
                           "inv ∧ post ⇒ inv′",
                           an_error("The precondition says nothing of the joint's limits, so it admits " + overrun +
                                    ", and the one result that the postcondition allows is past the limit. As in the "
                                    "prose, the limits bound how far the link has moved.")))
      .then(keeps_the_driven_joint);
}

inline auto consistency(const std::string& id, const std::string& item) {
  return of_the_driven_joint
      .for_claim(repaired(
          id + ".consistent", item, "4.3.3",
          "if the new value is within the limits, the operation leaves the driven joint valid and its link on it",
          "inv ∧ pre ∧ post ⇒ inv′"))
      .given("the precondition on limits", [](const auto& x) { return stays_within_limits(x.joint, x.amount); })
      .then(keeps_the_driven_joint);
}

inline const auto translate_link_is_consistent_as_printed =
    consistency_as_printed("arm.translate-link", "TRANSLATE-LINK", "a slide by 3 of a joint whose maximum is 2");
inline const auto translate_link_is_consistent = consistency("arm.translate-link", "TRANSLATE-LINK");
inline const auto rotate_link_is_consistent_as_printed =
    consistency_as_printed("arm.rotate-link", "ROTATE-LINK", "a half turn of a joint whose maximum is 2 radians");
inline const auto rotate_link_is_consistent = consistency("arm.rotate-link", "ROTATE-LINK");

/// A revolute joint at its seat and a turn of it; its second link and the wrist; and a place along its axis.
template <class Number>
struct TurnedLink {
  BOOST_HANA_DEFINE_STRUCT(TurnedLink, (Transformation<Number>, seat), (Vector<Number>, direction),
                           (Angle<Number>, angle), (Transformation<Number>, link), (Transformation<Number>, wrist),
                           (Number, along));

  Drive<Number> drive() const {
    return {seat, {angle.about({Point<Number>::Zero(), direction}), Vector<Number>::Zero()}};
  }
  Point<Number> on_axis() const { return seat(direction * along); }
};

inline const auto of_a_turned_link =
    vdm::theorem().given("the frames are rigid, the joint has an axis and θ is an angle",
                         [](const auto& x) { return vdm::is_valid(x) && !is_zero(x.direction); });

inline const auto rotate_link_stays_connected =
    of_a_turned_link
        .for_claim(
            {"arm.rotate-link.stays-connected",
             "a point of the axis keeps its coordinates in the turned link, so one that was on both links still is",
             "p ∈ axis ⇒ coordinates(p, rotate(S2, axis, θ)) = coordinates(p, S2)",
             {{"periyasamy:inv-Revoljoint", "4.2.3"}}})
        .then([](const auto& x) {
          return vdm::equal(x.drive()(x.link).apply_inverse(x.on_axis()), x.link.apply_inverse(x.on_axis()));
        });

}  // namespace solidspec::robot
