#pragma once

#include "spec/robot/theorems.hpp"

// Periyasamy, section 4.3.4. Each printed precondition is meant to say that the destination can be reached. It is
// stated here for the smallest arm on which it does not; wrist.cpp has the operations with their repairs.

namespace solidspec::robot {

/// An arm of one prismatic joint, whose wrist is to move by `travel` without turning.
template <class Number>
struct OneTranslation {
  BOOST_HANA_DEFINE_STRUCT(OneTranslation, (PrismaticJoint<Number>, joint), (Vector<Number>, travel));

  Number squared_unit() const { return joint.bearing.axis().squared_unit(); }
  auto is_along_axis() const { return parallel(travel, joint.bearing.direction); }
  auto is_short_enough() const {
    return travel.dot(travel) <= joint.bearing.high * joint.bearing.high * squared_unit();
  }
  auto is_reachable() const {
    return is_along_axis() && joint.bearing.allows(joint.value + travel.dot(joint.bearing.direction) / squared_unit());
  }
};

inline const auto move_wrist_t_as_printed =
    of_valid_values
        .for_claim(repaired_by(
            "arm.move-wrist-t.within-limits",
            false_as_printed(
                "arm.move-wrist-t", "MOVE-WRIST-T", "4.3.4",
                "a step along a joint's axis is possible if it is no longer than the maximum, wherever the joint is",
                "v ∥ axis ∧ |v| ≤ max ⇒ the destination can be reached",
                an_error("A joint that is already at its maximum of 2 is to go 1 further. The precondition admits "
                         "that, for it compares only the step with the maximum, and the arm cannot do it."))))
        .given("the printed precondition", [](const auto& x) { return x.is_along_axis() && x.is_short_enough(); })
        .then([](const auto& x) { return x.is_reachable(); });

inline const auto move_wrist_otr_as_printed =
    of_valid_values
        .for_claim(repaired_by(
            "arm.move-wrist-otr.slide-step",
            false_as_printed(
                "arm.move-wrist-otr", "MOVE-WRIST-OTR", "4.3.4",
                "a step is possible if one of two implications holds, of which one always has a false antecedent",
                "(same orientation ⇒ a joint slides so) ∨ (¬same orientation ⇒ a joint turns so) ⇒ the step can be "
                "made",
                a_misprint("An arm whose only joint slides along z passes the precondition for a step along x, which "
                           "it cannot make. The rules for sliding and for turning are joined by 'or', which is always "
                           "true, where the prose has 'if, and otherwise': an 'and' was meant."))))
        .given("the printed precondition, for a step that keeps the orientation",
               [](const auto& x) {
                 const auto step = [&](bool keeps_orientation) {
                   return vdm::implies(keeps_orientation, [&] { return x.is_along_axis() && x.is_short_enough(); }) ||
                          static_cast<bool>(vdm::implies(!keeps_orientation, [] { return false; }));
                 };
                 return step(true);
               })
        .then([](const auto& x) { return x.is_reachable(); });

/// Two prismatic joints at their seats with a vector for each, the first being nearer the base, and the wrist.
template <class Number>
struct TwoSlides {
  BOOST_HANA_DEFINE_STRUCT(TwoSlides, (Transformation<Number>, first_seat), (Vector<Number>, first),
                           (Transformation<Number>, second_seat), (Vector<Number>, second),
                           (Transformation<Number>, wrist));

  Transformation<Number> after_second() const {
    return Drive<Number>{second_seat, Transformation<Number>::translation_by(second)}(wrist);
  }
  Transformation<Number> after_both() const {
    return Drive<Number>{first_seat, Transformation<Number>::translation_by(first)}(after_second());
  }
};

inline const auto slides_add_up =
    vdm::theorem(
        as_printed(
            "arm.move-wrist-t.two-slides", "MOVE-WRIST-T", "4.3.4",
            "two prismatic joints leave the wrist's orientation as it is, and displace it by the sum of their vectors",
            "orientation′ = orientation ∧ position′ = position + v₁ + v₂"))
        .given("the frames are rigid", motion::is_valid)
        .then([](const auto& x) {
          const auto sum = x.first_seat.rotation(x.first) + x.second_seat.rotation(x.second);
          return same_transformation(x.after_both(), {x.wrist.rotation, x.wrist.translation + sum});
        });

/// The motions of space that two revolute joints would each cause alone, the first being nearer the base, and the
/// wrist.
template <class Number>
struct TwoRotations {
  BOOST_HANA_DEFINE_STRUCT(TwoRotations, (Transformation<Number>, first), (Drive<Number>, second),
                           (Transformation<Number>, wrist));

  Transformation<Number> after_both() const { return first * second(wrist); }
};

/// Whatever the components of a change in orientation are taken to be, their sum does not depend on the order.
inline const auto move_wrist_or_as_printed =
    vdm::theorem(also_citing("MOVE-WRIST-OTRS",
                             false_as_printed(
                                 "arm.move-wrist-or", "MOVE-WRIST-OR", "4.3.4",
                                 "the wrist's change in orientation is the sum of the joints', and so is "
                                 "the same in whichever order they stand",
                                 "Σ Tᵢ = T by components, so T(first, second) = T(second, first)",
                                 an_error("A joint about x and one about y each make a quarter turn. The wrist ends in "
                                          "different orientations according to which is nearer the base, while the "
                                          "sums of their components are the same, however components are defined."))))
        .given("the frames are rigid", motion::is_valid)
        .then(
            [](const auto& x) { return same_rotation(x.after_both().rotation, x.second(x.first * x.wrist).rotation); });

inline const auto move_wrist_or =
    vdm::theorem(
        also_citing(
            "MOVE-WRIST-OTRS",
            repaired(
                "arm.move-wrist-or", "MOVE-WRIST-OR", "4.3.4",
                "two joints' motions compose in the order of the chain, even if the one nearer the base is moved first",
                "(T₁ ∘ T₂ ∘ T₁⁻¹) ∘ T₁ = T₁ ∘ T₂")))
        .given("the frames are rigid", motion::is_valid)
        .then([](const auto& x) {
          const decltype(x.second) carried_second{x.first * x.second.seat, x.second.step};
          return carried_second.carries(x.first * x.wrist, x.after_both());
        });

inline const auto move_wrist_otrs_as_printed =
    vdm::theorem(
        repaired_by(
            "arm.move-wrist-otrs.reachable",
            false_as_printed("arm.move-wrist-otrs", "MOVE-WRIST-OTRS", "4.3.4",
                             "the wrist is displaced by the sum of the displacements of the joints' own second links",
                             "d = Σ dᵢ, where dᵢ = origin(move(link₂(i))) − origin(link₂(i))",
                             an_error("A link makes a quarter turn about the y axis through its own origin, which "
                                      "stays put, so the printed sum is zero; but it swings the wrist from (1, 0, 0) "
                                      "to (0, 0, −1). MOVE-WRIST-OR has the same sum."))))
        .given("the frames are rigid, one joint moves, and its second link has its origin there", motion::is_valid)
        .then([]<class Number>(const TwoRotations<Number>& x) {
          const Drive<Number>& drive = x.second;
          return vdm::equal<Vector<Number>>(drive(x.wrist).translation - x.wrist.translation,
                                            drive(drive.seat).translation - drive.seat.translation);
        });

inline const auto turn_has_a_lever =
    of_a_turned_link
        .for_claim(also_citing("MOVE-WRIST-OR",
                               repaired("arm.move-wrist-otrs.lever", "MOVE-WRIST-OTRS", "4.3.4",
                                        "one turn displaces the wrist as it does its own second link, and also by what "
                                        "it does to the vector from that link to the wrist",
                                        "d = dᵢ + rotate(r) − r, where r = origin(wrist) − origin(link₂(i))")))
        .then([](const auto& x) {
          const auto drive = x.drive();
          const auto lever = x.wrist.translation - x.link.translation;
          const auto turned = x.angle.about({x.seat.translation, x.seat.rotation(x.direction)})(lever);
          return vdm::equal(drive(x.wrist).translation - x.wrist.translation,
                            drive(x.link).translation - x.link.translation + turned - lever);
        });

}  // namespace solidspec::robot
