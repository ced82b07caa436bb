#pragma once

#include "solidspec/vdm/theorem.hpp"
#include "spec/motion/translation.hpp"

// Periyasamy, section 4.2.2: Theorems 3 to 5.

namespace solidspec::motion {

/// A solid's origin, one translation and then another, a rival for the first, and any point.
template <class Number>
struct Translations {
  BOOST_HANA_DEFINE_STRUCT(Translations, (Point<Number>, origin), (Translation<Number>, first),
                           (Translation<Number>, second), (Transformation<Number>, rival), (Point<Number>, point));

  Point<Number> midway() const { return first.motion(origin); }
  Translation<Number> rival_slide() const { return {first.axis, first.distance, rival}; }
  Vector<Number> sum() const { return first.vector() + second.vector(); }

  /// The two motions as one, along `direction`.
  Translation<Number> whole(const Vector<Number>& direction, int distance) const {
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
        .for_claim(false_as_printed(
            "motion.translate.unique", "Translate-dist", "4.2.2",
            "Translate-dist is a function: axis and distance leave one result",
            "post(S, A, d, S′) ∧ post(S, A, d, S″) ⇒ S′ = S″",
            a_reading("For d = 2 along x, moving by 2 and by −2 both meet the contract, if lines that point opposite "
                      "ways are parallel. There is one result if the origin must move the way that the axis points.",
                      "motion.translate.directed")))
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

inline const auto directed_translation_is_unique =
    after_printed_slide
        .for_claim(
            as_printed("motion.translate.directed", "Translate-dist", "4.2.2",
                       "if the origin must move the way that the axis points, the printed contract leaves one result: "
                       "every point moves by d along the axis",
                       "post(S, A, d, S′) ∧ OO′ · direction(A) > 0 ⇒ ∀ p · p′ = p + d · direction(A) / |direction(A)|"))
        .given("the origin moves the way that the axis points",
               [](const auto& x) { return x.first.travel(x.origin).dot(x.first.axis.direction) > 0; })
        .then([](const auto& x) { return vdm::equal(x.first.travel(x.point), x.first.vector()); });

inline const auto translation_refines_the_print =
    after_signed_slide
        .for_claim(repaired("motion.translate.refines", "Translate-dist", "4.2.2",
                            "a signed translation meets the printed contract: as it stands if d is positive, and for "
                            "−d along the reversed axis if d is negative",
                            "(d > 0 ⇒ printed-post(S, A, d, S′)) ∧ (d < 0 ⇒ printed-post(S, −A, −d, S′))"))
        .given("d ≠ 0, as the printed precondition asks",
               [](const auto& x) { return nonzero_distance.holds(x.first.distance); })
        .then([]<class Number>(const Translations<Number>& x) {
          const Translation<Number>& slide = x.first;
          const Translation<Number> reversed{{slide.axis.point, -slide.axis.direction}, -slide.distance, slide.motion};
          return vdm::implies(slide.distance > 0, [&] { return slide.is_as_printed(x.origin); }) &&
                 vdm::implies(slide.distance < 0, [&] { return reversed.is_as_printed(x.origin); });
        });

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
            "translate(translate(S, d₁), d₂) = translate(S, d₁ + d₂), where pre asks d₁ + d₂ ≠ 0",
            a_reading("2 along x and then 2 along −x add up to the distance zero, which the precondition of "
                      "Translate-dist forbids. The theorem is true if standing still counts as a translation.",
                      "motion.theorem-4")))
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
            "S₁ = translate(S, A, d) ⇒ S = translate(S₁, A, −d), where post asks distance(O₁, O) = −d",
            a_reading("After 2 along x, Translate-dist has no result for the number −2, for no two points are a "
                      "negative distance apart. But the theorem itself explains −d as d in the direction opposite to "
                      "the axis, and so read it is true.",
                      "motion.theorem-5.reversed")))
        .then([](const auto& x) { return x.first.back().is_as_printed(x.midway()); });

inline const auto theorem_5_reversed =
    after_printed_slide
        .for_claim(as_printed("motion.theorem-5.reversed", "Theorem-5", "4.2.2",
                              "it does so if −d is short for d along the reversed axis, as the thesis explains it",
                              "S₁ = translate(S, A, d) ⇒ S = translate(S₁, −A, d)"))
        .then([]<class Number>(const Translations<Number>& x) {
          const auto& [axis, distance, motion] = x.first;
          return Translation<Number>{{axis.point, -axis.direction}, distance, motion.inverse()}.is_as_printed(
              x.midway());
        });

inline const auto theorem_5 =
    after_signed_slide
        .for_claim(repaired("motion.theorem-5", "Theorem-5", "4.2.2",
                            "with a signed distance, translating by −d undoes translating by d",
                            "S₁ = translate(S, A, d) ⇒ S = translate(S₁, A, −d)"))
        .then([](const auto& x) { return x.first.back().is_translation(x.midway()); });

}  // namespace solidspec::motion
