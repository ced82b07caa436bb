#pragma once

#include "solidspec/vdm/record.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/thesis.hpp"

// Liu and Popplestone, section 4.3, for any two features and any symmetry g of their union. Theorems 2 and 3 of their
// appendix, which are facts of topology, are a premise. A number stands for yes if it is positive.

namespace solidspec::symmetry {

/// Whether a point is in each of the features, and whether its image under g is.
template <class Number>
struct Whereabouts {
  BOOST_HANA_DEFINE_STRUCT(Whereabouts, (Number, in_first), (Number, in_second), (Number, image_in_first),
                           (Number, image_in_second));

  auto is_in_at_most_one() const {
    return !(in_first > 0 && in_second > 0) && !(image_in_first > 0 && image_in_second > 0);
  }
  auto keeps_to_the_union() const {
    return vdm::iff(in_first > 0 || in_second > 0, image_in_first > 0 || image_in_second > 0);
  }
  /// g F₁ = F₁ and g F₂ = F₂, as far as this point shows.
  auto stays() const {
    return vdm::iff(in_first > 0, image_in_first > 0) && vdm::iff(in_second > 0, image_in_second > 0);
  }
  /// g F₁ = F₂ and g F₂ = F₁, likewise.
  auto crosses() const {
    return vdm::iff(in_first > 0, image_in_second > 0) && vdm::iff(in_second > 0, image_in_first > 0);
  }
};

template <class Number>
struct TwoFeatures {
  /// p is any point, and the others are those whose existence is a premise.
  BOOST_HANA_DEFINE_STRUCT(TwoFeatures, (Whereabouts<Number>, p), (Whereabouts<Number>, to_first),
                           (Whereabouts<Number>, to_second), (Whereabouts<Number>, odd_one),
                           (Number, first_into_itself), (Number, second_into_itself));

  auto everywhere(const auto& holds) const { return holds(p) && holds(to_first) && holds(to_second) && holds(odd_one); }

  auto goes_with_its_feature(const Whereabouts<Number>& it) const {
    const auto lands = [](const Number& into_itself, const Number& here, const Number& there) {
      return (into_itself > 0 && here > 0) || (into_itself <= 0 && there > 0);
    };
    return (it.in_first <= 0 || lands(first_into_itself, it.image_in_first, it.image_in_second)) &&
           (it.in_second <= 0 || lands(second_into_itself, it.image_in_second, it.image_in_first));
  }
};

inline auto of_separated_features(vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("the features are separated, so no point is in both",
             [](const auto& x) { return x.everywhere([](const auto& it) { return it.is_in_at_most_one(); }); })
      .given("g maps their union onto itself, and neither is empty",
             [](const auto& x) {
               return x.everywhere([](const auto& it) { return it.keeps_to_the_union(); }) &&
                      x.to_first.image_in_first > 0 && x.to_second.image_in_second > 0;
             })
      .given("each is connected, so its image lies in one of the two",
             [](const auto& x) { return x.everywhere([&](const auto& it) { return x.goes_with_its_feature(it); }); });
}

inline auto lemma_1() {
  return of_separated_features(
             as_printed("symmetry.lemma-1", "liu:Lemma-1", "4.3",
                        "a symmetry of the union of two separated, weakly congruent features keeps each, given that "
                        "it takes each connected feature into one of the two",
                        "g (F₁ ∪ F₂) = F₁ ∪ F₂ ∧ ¬(g F₁ = F₂ ∧ g F₂ = F₁) ⇒ g F₁ = F₁ ∧ g F₂ = F₂"))
      .given("they are only weakly congruent, so some point shows that g does not exchange them",
             [](const auto& x) { return !x.odd_one.crosses(); })
      .then([](const auto& x) { return x.p.stays(); });
}

inline auto lemma_2() {
  return of_separated_features(
             as_printed("symmetry.lemma-2", "liu:Lemma-2", "4.3",
                        "a symmetry of the union of two separated features, strongly congruent or not, keeps each or "
                        "exchanges them, given that it takes each connected feature into one of the two",
                        "g (F₁ ∪ F₂) = F₁ ∪ F₂ ⇒ (g F₁ = F₁ ∧ g F₂ = F₂) ∨ (g F₁ = F₂ ∧ g F₂ = F₁)"))
      .then([](const auto& x) {
        // Which of the two it is does not depend on p.
        return (x.first_into_itself > 0 && x.p.stays()) || (x.first_into_itself <= 0 && x.p.crosses());
      });
}

}  // namespace solidspec::symmetry
