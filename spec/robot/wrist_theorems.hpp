#pragma once

#include "solidspec/spec/robot/theorems.hpp"

// Periyasamy, section 4.3.4. Each printed precondition is meant to say that the destination can be reached. It is
// stated here for the smallest arm on which it does not; kinematics.hpp has the repaired operations.

namespace solidspec::robot {

/// An arm of one prismatic joint, whose wrist is to move by `travel` without turning.
template <class Number>
struct OneSlide {
  BOOST_HANA_DEFINE_STRUCT(OneSlide, (PrismaticJoint<Number>, joint), (Vector<Number>, travel));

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
            "inverse.within-limits",
            false_as_printed(
                "arm.move-wrist-t", "MOVE-WRIST-T", "4.3.4",
                "a step along a joint's axis is possible if it is no longer than the maximum, wherever the joint is",
                "v ∥ axis ∧ |v| ≤ max ⇒ the destination can be reached")))
        .given("the printed precondition", [](const auto& x) { return x.is_along_axis() && x.is_short_enough(); })
        .then([](const auto& x) { return x.is_reachable(); });

inline const auto move_wrist_otr_as_printed =
    of_valid_values
        .for_claim(repaired_by(
            "inverse.one-joint-at-a-time",
            false_as_printed(
                "arm.move-wrist-otr", "MOVE-WRIST-OTR", "4.3.4",
                "a step is possible if one of two implications holds, of which one always has a false antecedent",
                "(same orientation ⇒ a joint slides so) ∨ (¬same orientation ⇒ a joint turns so) ⇒ the step can be "
                "made")))
        .given("the printed precondition, for a step that keeps the orientation",
               [](const auto& x) {
                 const auto step = [&](bool keeps_orientation) {
                   return vdm::implies(keeps_orientation, [&] { return x.is_along_axis() && x.is_short_enough(); }) ||
                          static_cast<bool>(vdm::implies(!keeps_orientation, [] { return false; }));
                 };
                 return step(true);
               })
        .then([](const auto& x) { return x.is_reachable(); });

/// The motions of space that two revolute joints would each cause alone, the first being nearer the base, and the
/// wrist.
template <class Number>
struct TwoTurns {
  BOOST_HANA_DEFINE_STRUCT(TwoTurns, (Transformation<Number>, first), (Drive<Number>, second),
                           (Transformation<Number>, wrist));

  Transformation<Number> after_both() const { return first * second(wrist); }
};

/// Whatever the components of a change in orientation are taken to be, their sum does not depend on the order.
inline const auto move_wrist_or_as_printed =
    vdm::theorem(also_citing("MOVE-WRIST-OTRS",
                             false_as_printed("arm.move-wrist-or", "MOVE-WRIST-OR", "4.3.4",
                                              "the wrist's change in orientation is the sum of the joints', and so is "
                                              "the same in whichever order they stand",
                                              "Σ Tᵢ = T by components, so T(first, second) = T(second, first)")))
        .given("the frames are rigid", motion::is_valid)
        .then([](const auto& x) { return same_turn(x.after_both().turn, x.second(x.first * x.wrist).turn); });

inline const auto move_wrist_or =
    vdm::theorem(
        also_citing(
            "MOVE-WRIST-OTRS",
            repaired("arm.move-wrist-or", "MOVE-WRIST-OR", "4.3.4",
                     "two joints' motions compose in the order of the chain, whichever is moved first, or both at once",
                     "(T₁ ∘ T₂ ∘ T₁⁻¹) ∘ T₁ = T₁ ∘ T₂")))
        .given("the frames are rigid", motion::is_valid)
        .then([](const auto& x) {
          const decltype(x.second) carried_second{x.first * x.second.seat, x.second.step};
          return carried_second.carries(x.first * x.wrist, x.after_both());
        });

inline const auto move_wrist_otrs_as_printed =
    vdm::theorem(
        repaired_by(
            "inverse.reaches-pose",
            false_as_printed("arm.move-wrist-otrs", "MOVE-WRIST-OTRS", "4.3.4",
                             "the wrist is displaced by the sum of the displacements of the joints' own second links",
                             "d = Σ dᵢ, where dᵢ = origin(move(link₂(i))) − origin(link₂(i))")))
        .given("the frames are rigid, one joint moves, and its second link has its origin there", motion::is_valid)
        .then([]<class Number>(const TwoTurns<Number>& x) {
          const Drive<Number>& drive = x.second;
          return vdm::equal<Vector<Number>>(drive(x.wrist).shift - x.wrist.shift,
                                            drive(drive.seat).shift - drive.seat.shift);
        });

}  // namespace solidspec::robot
