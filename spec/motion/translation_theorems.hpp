#pragma once

#include "solidspec/spec/motion/translation.hpp"

// Periyasamy, section 4.2.2: Theorems 3 to 5.

namespace solidspec::motion {

/// A solid's origin, one translation and then another, a rival for the first, and any point.
template <class Number>
struct Slides {
  BOOST_HANA_DEFINE_STRUCT(Slides, (Point<Number>, origin), (Slide<Number>, first), (Slide<Number>, second),
                           (Transformation<Number>, rival), (Point<Number>, point));

  Point<Number> midway() const { return first.motion(origin); }
  Slide<Number> rival_slide() const { return {first.axis, first.distance, rival}; }
  Vector<Number> sum() const { return first.vector() + second.vector(); }

  /// The two motions as one, along `direction`.
  Slide<Number> whole(const Vector<Number>& direction, int distance) const {
    return {{origin, direction}, Number(distance), second.motion * first.motion};
  }
};

inline const auto after_a_slide = vdm::theorem().given("T is a rigid motion and A has a direction",
                                                       [](const auto& x) { return vdm::is_valid(x.first); });

inline const auto after_translation = after_a_slide.by_contract(
    "T meets Translation as printed", [](const auto& x) { return x.first.is_along_axis(x.origin); });

inline const auto after_printed_slide = after_a_slide
                                            .given("d > 0, or else Translate-dist as printed has no result",
                                                   [](const auto& x) { return x.first.distance > 0; })
                                            .by_contract("T meets Translate-dist as printed", [](const auto& x) {
                                              return x.first.is_unsigned_translation(x.origin);
                                            });

inline const auto after_signed_slide = after_a_slide.by_contract(
    "T meets the repaired Translate-dist", [](const auto& x) { return x.first.is_translation(x.origin); });

inline const auto after_two_printed_slides =
    after_printed_slide
        .given("T₂, A₂ and d₂ are as admissible",
               [](const auto& x) { return vdm::is_valid(x.second) && x.second.distance > 0; })
        .by_contract("T₂, which follows, meets Translate-dist as printed",
                     [](const auto& x) { return x.second.is_unsigned_translation(x.midway()); });

inline const auto translation_keeps_every_line =
    after_translation
        .for_claim(as_printed("motion.translate.every-line", "Translation", "4.2.2",
                              "if the four lines that the contract tests stay parallel to themselves, every line does",
                              "post-Translation ⇒ ∀ p · Op ∥ O′p′"))
        .then([](const auto& x) { return keeps_direction(x.first.motion, x.origin, x.point); });

inline const auto translation_is_unique_as_printed =
    after_printed_slide
        .for_claim(false_as_printed("motion.translate.unique", "Translate-dist", "4.2.2",
                                    "Translate-dist is a function: axis and distance leave one result",
                                    "post(S, A, d, S′) ∧ post(S, A, d, S″) ⇒ S′ = S″"))
        .given("the rival is a rigid motion", [](const auto& x) { return vdm::is_valid(x.rival); })
        .by_contract("it meets the same contract",
                     [](const auto& x) { return x.rival_slide().is_as_printed(x.origin); })
        .then([](const auto& x) { return same_transformation(x.first.motion, x.rival); });

inline const auto translation_is_unique =
    after_signed_slide
        .for_claim(repaired("motion.translate.unique", "Translate-dist", "4.2.2",
                            "with a signed distance, axis and distance leave one result",
                            "post(S, A, d, S′) ∧ post(S, A, d, S″) ⇒ S′ = S″"))
        .given("the rival is a rigid motion", [](const auto& x) { return vdm::is_valid(x.rival); })
        .by_contract("it meets the same contract",
                     [](const auto& x) { return x.rival_slide().is_translation(x.origin); })
        .then([](const auto& x) { return same_transformation(x.first.motion, x.rival); });

inline const auto theorem_3 =
    after_translation
        .for_claim(as_printed("motion.theorem-3", "Theorem-3", "4.2.2", "a translation moves every point equally far",
                              "∀ p · distance(p, p′) = distance(O, O′)"))
        .then([](const auto& x) {
          return x.first.travel(x.point).squaredNorm() == x.first.travel(x.origin).squaredNorm();
        });

inline const auto theorem_4_as_printed =
    after_two_printed_slides
        .for_claim(false_as_printed(
            "motion.theorem-4", "Theorem-4", "4.2.2", "two translations are one, by the sum of their vectors",
            "translate(translate(S, d₁), d₂) = translate(S, d₁ + d₂), where pre asks d₁ + d₂ ≠ 0"))
        .then([](const auto& x) { return !is_zero(x.sum()) && x.whole(x.sum(), 1).is_as_printed(x.origin); });

inline const auto theorem_4 =
    after_signed_slide
        .for_claim(repaired("motion.theorem-4", "Theorem-4", "4.2.2",
                            "two signed translations are one, by the sum of their vectors, which may be zero",
                            "translate(translate(S, d₁), d₂) = translate(S, d₁ + d₂)"))
        .given("T₂ is a rigid motion and A₂ has a direction", [](const auto& x) { return vdm::is_valid(x.second); })
        .by_contract("T₂, which follows, meets the repaired Translate-dist",
                     [](const auto& x) { return x.second.is_translation(x.midway()); })
        .then([](const auto& x) {
          return vdm::implies(!is_zero(x.sum()), [&] { return x.whole(x.sum(), 1).is_translation(x.origin); }) &&
                 vdm::implies(is_zero(x.sum()),
                              [&] { return x.whole(x.first.axis.direction, 0).is_translation(x.origin); });
        });

inline const auto theorem_4_corollary =
    after_two_printed_slides
        .for_claim(
            as_printed("motion.theorem-4-corollary", "Theorem-4-corollary", "4.2.2",
                       "translations commute: in the other order they meet their contracts and give the same solid",
                       "translate(translate(S, A₁, d₁), A₂, d₂) = translate(translate(S, A₂, d₂), A₁, d₁)"))
        .then([](const auto& x) {
          return x.second.is_unsigned_translation(x.origin) &&
                 x.first.is_unsigned_translation(x.second.motion(x.origin)) &&
                 same_transformation(x.second.motion * x.first.motion, x.first.motion * x.second.motion);
        });

inline const auto theorem_5_as_printed =
    after_printed_slide
        .for_claim(false_as_printed(
            "motion.theorem-5", "Theorem-5", "4.2.2",
            "translating by −d undoes translating by d, if −d is an argument of Translate-dist like any other",
            "S₁ = translate(S, A, d) ⇒ S = translate(S₁, A, −d), where post asks distance(O₁, O) = −d"))
        .then([](const auto& x) { return x.first.back().is_as_printed(x.midway()); });

inline const auto theorem_5_reversed =
    after_printed_slide
        .for_claim(as_printed("motion.theorem-5.reversed", "Theorem-5", "4.2.2",
                              "it does so if −d is short for d along the reversed axis, as the thesis explains it",
                              "S₁ = translate(S, A, d) ⇒ S = translate(S₁, −A, d)"))
        .then([]<class Number>(const Slides<Number>& x) {
          const auto& [axis, distance, motion] = x.first;
          return Slide<Number>{{axis.point, -axis.direction}, distance, motion.inverse()}.is_as_printed(x.midway());
        });

inline const auto theorem_5 =
    after_signed_slide
        .for_claim(repaired("motion.theorem-5", "Theorem-5", "4.2.2",
                            "with a signed distance, translating by −d undoes translating by d",
                            "S₁ = translate(S, A, d) ⇒ S = translate(S₁, A, −d)"))
        .then([](const auto& x) { return x.first.back().is_translation(x.midway()); });

}  // namespace solidspec::motion
